package io.github.petrel.internal.stream;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.execute.CallSession;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.execute.StepRunner;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.transaction.TransactionErrors;
import io.github.petrel.internal.transaction.TransactionScope;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A select that is being streamed. It plans the select, opens a cursor, and releases all that it
 * took.
 */
public final class StreamedSelect {
  private final Sender sender;
  private final int fetchSize;
  private final CallSession session;
  private final Step<RowSource> plan;
  private final PendingCall call;
  private final Consumer<Throwable> watcher = this::scopeEnded;
  private Consumer<Throwable> onInterruption = reason -> {};

  // Touched on the call's context only, but for the cursor.
  private boolean admitted;
  private @Nullable TransactionScope scope;
  private volatile @Nullable TransactionCursor cursor;
  private @Nullable Command command;
  private ToLongFunction<List<Object>> counted = List::size;
  private long start;
  private long rows;

  public StreamedSelect(
      Sender sender, int fetchSize, CallSession session, Step<RowSource> plan, PendingCall call) {
    this.sender = sender;
    this.fetchSize = fetchSize;
    this.session = session;
    this.plan = plan;
    this.call = call;
  }

  PendingCall call() {
    return call;
  }

  /** Lets the reading in, on any thread, so that it counts as running from now on. */
  public @Nullable Throwable admit(Consumer<Throwable> interrupted) {
    onInterruption = interrupted;
    Throwable refusal = session.admit(call);
    admitted = refusal == null;
    return refusal;
  }

  /** The next items, perhaps none, on the call's context. */
  public Future<List<Object>> next() {
    TransactionCursor open = cursor;
    Supplier<Future<List<Object>>> fetch =
        open != null
            ? open::fetch
            : () -> StepRunner.future(plan, session, call).compose(this::open);
    return session
        .inTurn(call, Contexts.promise(call.context()), fetch)
        .andThen(
            fetched -> rows += fetched.succeeded() ? counted.applyAsLong(fetched.result()) : 0);
  }

  public boolean isExhausted() {
    TransactionCursor open = cursor;
    return open != null && open.isExhausted();
  }

  /** Stops a fetch that takes long, unless that would fail the user's transaction. */
  void cancel() {
    if (!session.inTransaction()) {
      call.cancel();
    }
  }

  /** Releases everything, once no fetch is running. Completes on the call's context. */
  public Future<Void> close(@Nullable Throwable failure, boolean cancelled) {
    TransactionCursor open = cursor;
    if (open != null) {
      open.close();
    }
    Future<Void> released =
        failure == null ? Future.succeededFuture() : Future.failedFuture(failure);
    if (scope != null) {
      scope.unwatch(watcher);
      if (!session.inTransaction()) {
        released = scope.end(failure != null ? failure : call.cancelled());
      }
    }
    Promise<Void> closed = Contexts.promise(call.context());
    released.onComplete(closed);
    return closed
        .future()
        .andThen(
            Completable.of(
                (ok, error) -> {
                  leave();
                  if (command != null) {
                    Throwable heard = cancelled ? null : error;
                    Command sent = command;
                    call.withState(
                        () ->
                            sender.listeners().ended(sent, start, heard == null ? rows : 0, heard));
                  }
                }));
  }

  private Future<List<Object>> open(RowSource source) {
    Throwable refusal = call.refuse(source.command());
    if (refusal != null) {
      return Future.failedFuture(refusal);
    }
    command = source.command();
    counted = source::rowsIn;
    start = System.nanoTime();
    if (session instanceof TransactionScope joined) {
      // A transaction does not wait for a stream, whose consumer may never come back.
      Future<List<Object>> first = open(source, joined);
      leave();
      return first;
    }
    Promise<CallSession.Unit> begun = Contexts.promise(call.context());
    session.begin(call).onComplete(begun::complete, begun::fail);
    return begun.future().compose(own -> open(source, (TransactionScope) own));
  }

  private Future<List<Object>> open(RowSource source, TransactionScope within) {
    TransactionCursor opened = new TransactionCursor(within, source, fetchSize, call);
    scope = within;
    cursor = opened;
    within.watch(watcher);
    return opened.fetch();
  }

  private void scopeEnded(Throwable reason) {
    Objects.requireNonNull(cursor).close();
    onInterruption.accept(
        session.inTransaction() ? TransactionErrors.ended(call.origin(), reason) : reason);
  }

  private void leave() {
    if (admitted) {
      admitted = false;
      session.leave();
    }
  }
}
