package io.github.petrel.internal.stream;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.execute.Run;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.execute.Session;
import io.github.petrel.internal.pool.Call;
import io.github.petrel.internal.transaction.Refusals;
import io.github.petrel.internal.transaction.Scope;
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

/** One reading of a select: it plans it, opens a cursor, and releases all that it took. */
public final class Reading {
  private final Sender sender;
  private final int fetchSize;
  private final Session session;
  private final Step<RowSource> plan;
  private final Call call;
  private final Consumer<Throwable> watcher = this::scopeEnded;
  private Consumer<Throwable> onInterruption = reason -> {};

  // Touched on the call's context only, but for the cursor.
  private boolean admitted;
  private @Nullable Scope scope;
  private volatile @Nullable Cursor cursor;
  private @Nullable Command command;
  private ToLongFunction<List<Object>> counted = List::size;
  private long start;
  private long rows;

  public Reading(Sender sender, int fetchSize, Session session, Step<RowSource> plan, Call call) {
    this.sender = sender;
    this.fetchSize = fetchSize;
    this.session = session;
    this.plan = plan;
    this.call = call;
  }

  Call call() {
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
    Cursor open = cursor;
    Supplier<Future<List<Object>>> fetch =
        open != null ? open::fetch : () -> Run.future(plan, session, call).compose(this::open);
    return session
        .inTurn(call, Contexts.promise(call.context()), fetch)
        .andThen(
            fetched -> rows += fetched.succeeded() ? counted.applyAsLong(fetched.result()) : 0);
  }

  public boolean isExhausted() {
    Cursor open = cursor;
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
    Cursor open = cursor;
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
    if (session instanceof Scope joined) {
      // A transaction does not wait for a stream, whose consumer may never come back.
      Future<List<Object>> first = open(source, joined);
      leave();
      return first;
    }
    Promise<Session.Unit> begun = Contexts.promise(call.context());
    session.begin(call).onComplete(begun::complete, begun::fail);
    return begun.future().compose(own -> open(source, (Scope) own));
  }

  private Future<List<Object>> open(RowSource source, Scope within) {
    Cursor opened = new Cursor(within, source, fetchSize, call);
    scope = within;
    cursor = opened;
    within.watch(watcher);
    return opened.fetch();
  }

  private void scopeEnded(Throwable reason) {
    Objects.requireNonNull(cursor).close();
    onInterruption.accept(session.inTransaction() ? Refusals.ended(call.origin(), reason) : reason);
  }

  private void leave() {
    if (admitted) {
      admitted = false;
      session.leave();
    }
  }
}
