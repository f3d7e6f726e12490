package io.github.petrel.internal.execute;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.pool.PhysicalConnection;
import io.github.petrel.internal.vertx.Completable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where statements run: on the pool, each for itself, or in a transaction. Thread-safe. */
public interface CallSession {
  /** Counts a call as running until {@link #leave}, or gives the reason why it may not start. */
  @Nullable Throwable admit(PendingCall call);

  void leave();

  /**
   * Runs the task now, or on the call's context after earlier ones have called {@link #endTurn}.
   */
  void inTurn(PendingCall call, Runnable task);

  void endTurn();

  /** Sends a statement. Answers on any thread. */
  void execute(Command command, PendingCall call, Completable<Result> done);

  /** Opens a transaction, or a savepoint of this one. Completes on any thread. */
  Future<? extends Unit> begin(PendingCall call);

  boolean inTransaction();

  /** Runs the work in its turn, which lasts until the work's future completes. */
  default <T> Future<T> inTurn(PendingCall call, Promise<T> outcome, Supplier<Future<T>> work) {
    inTurn(call, () -> work.get().andThen(end -> endTurn()).onComplete(outcome));
    return outcome.future();
  }

  /** Has the action run if this session's work is rolled back. */
  void onRollback(Runnable undo);

  /** Keeps the action for after the commit; false if there is no transaction. */
  boolean keepForCommit(Runnable action);

  Sender sender();

  /** A transaction or savepoint. */
  interface Unit extends CallSession {

    /** Runs a request on the connection. */
    <T> Future<T> send(
        Command command, PendingCall call, Function<PhysicalConnection, Future<T>> request);

    /**
     * Keeps the work, or after a failure undoes it. Call it once. Succeeds only if the work was
     * kept, and completes on any thread.
     */
    Future<Void> end(@Nullable Throwable failure);
  }
}
