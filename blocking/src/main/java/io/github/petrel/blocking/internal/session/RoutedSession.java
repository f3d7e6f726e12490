package io.github.petrel.blocking.internal.session;

import io.github.petrel.internal.proxy.BlockingGateway;

/** A session that can say which way its statements take. */
@FunctionalInterface
public interface RoutedSession {
  /** The route of a statement that is sent now. */
  BlockingGateway gateway();
}
