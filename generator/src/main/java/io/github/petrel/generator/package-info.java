/** Writes entities, mappers and services from a live schema. */
@NullMarked
package io.github.petrel.generator;

import org.jspecify.annotations.NullMarked;
