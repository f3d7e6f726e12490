package io.github.petrel.internal.transaction;

import io.github.petrel.internal.execute.CallSession;
import io.github.petrel.internal.pool.PendingCall;
import io.vertx.core.Future;

/** What a user wants done in a transaction or savepoint. */
@FunctionalInterface
public interface Work<T> {
  /**
   * Starts it, on the call's context, whose plain mappers use the session.
   *
   * @param call cancelled if the work is no longer wanted
   */
  Future<T> start(CallSession session, PendingCall call);
}
