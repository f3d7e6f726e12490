/** Session factories, sessions, mapper proxies and MyBatis-Plus's static helpers. */
@NullMarked
package io.github.petrel.blocking.internal.session;

import org.jspecify.annotations.NullMarked;
