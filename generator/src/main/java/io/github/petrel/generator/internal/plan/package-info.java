/** Decides the names, types and annotations of each entity. */
@NullMarked
package io.github.petrel.generator.internal.plan;

import org.jspecify.annotations.NullMarked;
