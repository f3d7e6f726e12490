package io.github.petrel.internal.transaction;

import io.github.petrel.TxOptions;
import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.TxOptions.Propagation;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.core.error.RetryableConflictException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.internal.execute.CallSession;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.pool.ConnectionSource;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the session of a call, and runs users' work in transactions and savepoints. */
public final class Transactions {
  private static final long FIRST_PAUSE_MILLIS = 10;
  private static final int MOST_DOUBLINGS = 7;

  private final AutoCommit primary;
  private final AutoCommit replica;
  private final int maxConnections;

  /**
   * The transactions of one instance.
   *
   * @param replicas null if there are none
   */
  public Transactions(
      Sender sender,
      ConnectionSource primary,
      @Nullable ConnectionSource replicas,
      WorkCounter counter,
      int maxConnections,
      boolean coalesces) {
    this.primary = new AutoCommit(sender, primary, counter, coalesces);
    this.replica =
        replicas == null ? this.primary : new AutoCommit(sender, replicas, counter, coalesces);
    this.maxConnections = maxConnections;
  }

  /**
   * The session for a call on this context.
   *
   * @param bound the session of the {@code Tx} that the call came through, if any
   */
  public CallSession session(
      @Nullable Context context, @Nullable CallSession bound, boolean onReplica) {
    ContextTransactions ambient = context == null ? null : ambient(context);
    TransactionScope current = ambient == null ? null : ambient.scope();
    if (!(bound instanceof TransactionScope outer)) {
      return bound == null && current != null ? current : onReplica ? replica : primary;
    }
    // An outer handle inside a savepoint's work would wait for ever for that savepoint.
    return current != null && current.isWithin(outer) && current.isOpen() ? current : outer;
  }

  /** Runs the work as the options say. Completes on any thread. */
  public <T> Future<T> transaction(TxOptions options, PendingCall call, Work<T> work) {
    ContextTransactions ambient = ambient(call.context());
    TransactionScope current = ambient == null ? null : ambient.scope();
    if (current != null && options.propagation() == Propagation.JOIN) {
      return admitted(current, call, () -> join(current, options, call, work));
    }
    AutoCommit source = source(options);
    if (ambient != null
        && ambient.connectionsHeld(held -> source(held) == source) >= maxConnections) {
      return Future.failedFuture(
          new PoolExhaustedException(
              call.origin(),
              options.propagation()
                  + " needs another connection, but the enclosing transactions hold all "
                  + maxConnections
                  + " (maxConnections)",
              null));
    }
    return admitted(
        source,
        call,
        () ->
            options.propagation() == Propagation.OUTSIDE
                ? perform(source, options, call, work)
                : attempt(source, options, call, work, 0));
  }

  /** Runs the work under a savepoint, or in a transaction where the session is none. */
  public <T> Future<T> savepoint(CallSession session, PendingCall call, Work<T> work) {
    Supplier<Future<T>> body =
        () ->
            session
                .begin(call)
                .compose(
                    unit -> enclose((TransactionScope) unit, TxOptions.defaults(), call, work));
    return admitted(session, call, () -> session.inTurn(call, Promise.promise(), body));
  }

  /** A standby cannot be serializable. */
  private AutoCommit source(TxOptions options) {
    boolean reads = options.readOnly() && options.propagation() != Propagation.OUTSIDE;
    return reads && options.isolation() != Isolation.SERIALIZABLE ? replica : primary;
  }

  private static <T> Future<T> admitted(
      CallSession session, PendingCall call, Supplier<Future<T>> body) {
    Throwable refusal = session.admit(call);
    return refusal == null
        ? body.get().andThen(end -> session.leave())
        : Future.failedFuture(refusal);
  }

  private <T> Future<T> join(
      TransactionScope scope, TxOptions options, PendingCall call, Work<T> work) {
    Isolation wanted = options.isolation();
    Isolation running = scope.options().isolation();
    Future<T> outcome =
        wanted == Isolation.DEFAULT || wanted == running
            ? perform(scope, options, call, work)
            : Future.failedFuture(
                new PetrelException(
                    call.origin(),
                    "cannot join a transaction at isolation " + running + " with " + wanted,
                    null));
    return outcome.andThen(
        ended -> {
          if (ended.failed()) {
            scope.doom(ended.cause());
          }
        });
  }

  private <T> Future<T> attempt(
      AutoCommit source, TxOptions options, PendingCall call, Work<T> work, int failed) {
    return source
        .begin(options, call)
        .compose(
            scope ->
                enclose(scope, options, call, work)
                    .recover(
                        error ->
                            failed < options.retries()
                                    && isConflict(error, scope)
                                    && call.cancelled() == null
                                ? pause(call, failed)
                                    .compose(
                                        over -> attempt(source, options, call, work, failed + 1))
                                : Future.failedFuture(error)));
  }

  private static boolean isConflict(Throwable error, TransactionScope scope) {
    return error instanceof RetryableConflictException
        || scope.trouble() instanceof RetryableConflictException;
  }

  private static Future<Void> pause(PendingCall call, int failed) {
    long longest = FIRST_PAUSE_MILLIS << Math.min(failed, MOST_DOUBLINGS);
    Promise<Void> over = Promise.promise();
    long millis = ThreadLocalRandom.current().nextLong(longest) + 1;
    Contexts.after(Contexts.loop(call.context()), millis, over::complete);
    return over.future();
  }

  /** Runs the work and ends the scope. Its limit also covers calls that the work left running. */
  private <T> Future<T> enclose(
      TransactionScope scope, TxOptions options, PendingCall call, Work<T> work) {
    Runnable inTime = limit(options, call, scope::abort);
    call.onCancel(scope::abort);
    return start(scope, call, work, Promise.promise())
        .transform(outcome -> scope.end(outcome.cause()).map(outcome.result()))
        .andThen(end -> inTime.run());
  }

  /** Runs the work in a session that is not its own to end. */
  private <T> Future<T> perform(
      CallSession session, TxOptions options, PendingCall call, Work<T> work) {
    Promise<T> outcome = Promise.promise();
    Runnable inTime = limit(options, call, outcome::tryFail);
    call.onCancel(outcome::tryFail);
    return start(session, call, work, outcome).andThen(end -> inTime.run());
  }

  private static Runnable limit(TxOptions options, PendingCall call, Consumer<Throwable> stop) {
    Duration timeout = options.timeout();
    if (timeout == null) {
      return () -> {};
    }
    long millis = TimeUnit.MILLISECONDS.convert(timeout);
    String late = "timed out after " + millis + " ms";
    return Contexts.after(
        Contexts.loop(call.context()),
        millis,
        () -> stop.accept(new StatementTimeoutException(call.origin(), late, null)));
  }

  /**
   * Starts the work on a context of its own, and cancels it if the outcome fails before it does.
   */
  private <T> Future<T> start(
      CallSession session, PendingCall call, Work<T> work, Promise<T> outcome) {
    TransactionScope scope = session instanceof TransactionScope running ? running : null;
    Context context = call.state().keptBy(Contexts.fork(call.context()), false);
    Contexts.put(context, this, new ContextTransactions(scope, ambient(call.context())));
    PendingCall inner = new PendingCall(context, call.caller(), false, call.state());
    if (scope != null) {
      Consumer<Throwable> watcher = outcome::tryFail;
      scope.watch(watcher);
      outcome.future().onComplete(end -> scope.unwatch(watcher));
    }
    outcome.future().onFailure(inner::cancel);
    inner.run(
        () -> {
          try {
            if (!outcome.future().isComplete()) {
              Objects.requireNonNull(
                      work.start(session, inner), "a transaction's work returned null")
                  .onComplete(outcome::tryComplete, outcome::tryFail);
            }
          } catch (Throwable thrown) {
            outcome.tryFail(thrown);
          }
        });
    return outcome.future();
  }

  private @Nullable ContextTransactions ambient(Context context) {
    return (ContextTransactions) Contexts.local(context, this);
  }
}
