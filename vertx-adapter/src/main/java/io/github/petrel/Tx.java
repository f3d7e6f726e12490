package io.github.petrel;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A running transaction or savepoint. Safe to use from any thread; calls fail once it has ended.
 */
public interface Tx {
  /** The mapper, bound to this transaction whichever thread or context calls it. */
  <M> M mapper(Class<M> type);

  /**
   * Runs the work under a savepoint. If it fails, only its own changes are undone and the failure
   * is passed on; recover from that and the transaction goes on. Other calls of the transaction
   * wait until the savepoint ends.
   */
  <T extends @Nullable Object> Future<T> savepoint(Function<Tx, Future<T>> work);

  /** As {@link #savepoint}, for each subscription. */
  <T extends @Nullable Object> Uni<T> savepointUni(Function<Tx, Uni<T>> work);

  /** As {@link #savepoint}, for work that blocks; see {@link Petrel#transactionBlocking}. */
  default <T extends @Nullable Object> T savepointBlocking(Function<Tx, T> work) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not pass savepointBlocking on");
  }
}
