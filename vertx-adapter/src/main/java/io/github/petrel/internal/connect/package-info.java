/** Reads URLs and opens connections. */
@NullMarked
package io.github.petrel.internal.connect;

import org.jspecify.annotations.NullMarked;
