package io.github.petrel.blocking.internal.session;

import io.github.petrel.internal.proxy.Gateway;

/** A session that can say which way its statements take. */
@FunctionalInterface
public interface Routed {
  /** The route of a statement that is sent now. */
  Gateway gateway();
}
