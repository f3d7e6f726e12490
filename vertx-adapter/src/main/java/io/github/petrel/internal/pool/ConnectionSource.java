package io.github.petrel.internal.pool;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.internal.vertx.Completable;
import org.jspecify.annotations.Nullable;

/** Hands out connections. */
public interface ConnectionSource {
  /**
   * Gives a connection, on any thread, or fails with a {@code PetrelException}.
   *
   * @param command the one statement that it is wanted for, or null for a transaction
   */
  void acquire(PendingCall call, @Nullable Command command, Completable<PooledConnection> done);
}
