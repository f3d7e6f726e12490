/** Takes a reactive call through a session, where an interceptor, cache or procedure needs one. */
@NullMarked
package io.github.petrel.blocking.internal.reactive;

import org.jspecify.annotations.NullMarked;
