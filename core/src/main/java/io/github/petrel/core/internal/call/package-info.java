/** Turns a mapper method and its arguments into steps. */
@NullMarked
package io.github.petrel.core.internal.call;

import org.jspecify.annotations.NullMarked;
