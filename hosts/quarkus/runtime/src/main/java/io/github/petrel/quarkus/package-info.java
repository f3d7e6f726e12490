/** Petrel in a Quarkus application. */
@NullMarked
package io.github.petrel.quarkus;

import org.jspecify.annotations.NullMarked;
