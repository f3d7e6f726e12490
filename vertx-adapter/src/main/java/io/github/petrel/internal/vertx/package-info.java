/** Vert.x's internal API. Each class says why the public one does not do. */
@NullMarked
package io.github.petrel.internal.vertx;

import org.jspecify.annotations.NullMarked;
