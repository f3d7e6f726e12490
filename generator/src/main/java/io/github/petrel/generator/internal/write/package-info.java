/** Turns planned entities into source files. */
@NullMarked
package io.github.petrel.generator.internal.write;

import org.jspecify.annotations.NullMarked;
