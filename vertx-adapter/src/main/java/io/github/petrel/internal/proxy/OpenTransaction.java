package io.github.petrel.internal.proxy;

import io.github.petrel.Tx;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.execute.CallSession;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.transaction.Work;
import io.github.petrel.internal.vertx.Contexts;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxException;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A transaction or savepoint whose work is whatever a waiting thread does until it ends it. */
public final class OpenTransaction {

  private final Route route;
  private final PendingCall call;
  private final Mailbox mailbox = new Mailbox();

  // Set by the mailbox's tasks.
  private @Nullable Attempt attempt;
  private boolean ended;
  private @Nullable Throwable error;

  private @Nullable Runnable leave;

  private record Attempt(CallSession session, Context context, Promise<Object> outcome) {}

  /** Waits until the work may begin. */
  OpenTransaction(
      Route route, Caller caller, BiFunction<PendingCall, Work<Object>, Future<Object>> start) {
    this.route = route;
    this.call = route.blockingCall(caller);
    if (Thread.currentThread().isInterrupted()) {
      Waiter.interrupt(call);
      throw Waiter.unchecked(Objects.requireNonNull(call.cancelled()), caller);
    }
    Work<Object> work =
        (session, inner) -> {
          Attempt begun = new Attempt(session, inner.context(), Promise.promise());
          mailbox.execute(() -> attempt = begun);
          return begun.outcome.future();
        };
    start
        .apply(call, work)
        .onComplete(
            outcome ->
                mailbox.execute(
                    () -> {
                      error = outcome.cause();
                      ended = true;
                    }));
    mailbox.runUntil(() -> attempt != null || ended, () -> Waiter.interrupt(call));
    if (attempt == null) {
      throw Waiter.unchecked(Objects.requireNonNull(error), caller);
    }
  }

  /** The gateway whose calls are in it, from any thread. */
  public BlockingGateway gateway() {
    return new BlockingGateway(bound());
  }

  /** Has this thread's plain mappers join it, blocking and reactive ones, until it ends. */
  public OpenTransaction enter() {
    Context own = Objects.requireNonNull(attempt).context;
    // A virtual-thread verticle gets its results itself. A worker's would wait for the work to end.
    leave =
        Contexts.enter(
            Contexts.isVerticlesVirtualThread() ? Contexts.fork(Vertx.currentContext(), own) : own);
    return this;
  }

  /** Returns only if the work was kept. An interrupt does not stop it. */
  public void commit() {
    finish(null);
    if (error != null) {
      throw Waiter.unchecked(error, call.caller());
    }
  }

  /** Undoes the work; one that has joined a transaction dooms that. Never fails. */
  public void rollback() {
    rollback(new VertxException("the work was rolled back", true));
  }

  /** As {@link #rollback()}, with the cause that later calls in a doomed transaction name. */
  public void rollback(Throwable cause) {
    finish(cause);
  }

  /**
   * Runs the work in it and ends it, again after a conflict if the options say so.
   *
   * @param worded words a failure of the commit
   */
  public <T extends @Nullable Object> T run(
      Function<Tx, T> work, Function<PetrelException, RuntimeException> worded) {
    while (true) {
      T result;
      enter();
      try {
        result = work.apply(new TxView(bound()));
        refuseAsync(result);
      } catch (Throwable thrown) {
        if (finish(thrown)) {
          throw thrown;
        }
        continue;
      }
      if (finish(null)) {
        if (error != null) {
          throw error instanceof PetrelException own
              ? worded.apply(own)
              : Waiter.unchecked(error, call.caller());
        }
        return result;
      }
    }
  }

  private void refuseAsync(@Nullable Object result) {
    if (result instanceof Future || result instanceof Uni || result instanceof Multi) {
      throw new PetrelException(
          call.origin(),
          "the work returned a Future, Uni or Multi, which would outlast the transaction; wait for it inside, or use transaction or transactionUni",
          null);
    }
  }

  /** False if another attempt has begun. */
  private boolean finish(@Nullable Throwable failure) {
    if (leave != null) {
      leave.run();
      leave = null;
    }
    Attempt current = attempt;
    attempt = null;
    if (current != null && failure == null) {
      current.outcome.complete();
    } else if (current != null) {
      current.outcome.fail(failure);
    }
    mailbox.runUntil(() -> attempt != null || ended, () -> {});
    return ended;
  }

  private Route bound() {
    Attempt current = Objects.requireNonNull(attempt);
    return new Route(
        route.engine(), route.tenant(), route.onReplica(), current.session, current.context);
  }
}
