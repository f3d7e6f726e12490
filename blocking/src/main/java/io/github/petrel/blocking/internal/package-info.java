/** MyBatis's own sessions and mappers on Petrel's engine. Nothing here is public API. */
@NullMarked
package io.github.petrel.blocking.internal;

import org.jspecify.annotations.NullMarked;
