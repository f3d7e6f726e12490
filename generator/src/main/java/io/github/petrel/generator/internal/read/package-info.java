/** Reads tables and columns from the server's catalog. */
@NullMarked
package io.github.petrel.generator.internal.read;

import org.jspecify.annotations.NullMarked;
