/** Reads rows through a cursor, as fast as the consumer takes them. */
@NullMarked
package io.github.petrel.internal.stream;

import org.jspecify.annotations.NullMarked;
