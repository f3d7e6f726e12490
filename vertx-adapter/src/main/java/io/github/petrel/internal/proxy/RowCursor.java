package io.github.petrel.internal.proxy;

import io.github.petrel.core.internal.dialect.CursorCommand;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.stream.StreamedSelect;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A server's cursor, read by a thread that waits for each fetch. Not thread-safe. */
public final class RowCursor {
  private final Route route;
  private final Caller caller;
  private final PendingCall call;
  private final StreamedSelect streamed;
  private volatile @Nullable Throwable interruption;
  private boolean closed;

  /** Touched on the call's context only. */
  private @Nullable Future<Void> released;

  private Future<?> fetching = Future.succeededFuture();

  RowCursor(Route route, Caller caller, Step<CursorCommand> select, int fetchSize) {
    this.route = route;
    this.caller = caller;
    this.call = route.blockingCall(caller);
    this.streamed =
        route.streamedSelect(
            (arguments, tenant) -> select.map(prepared -> new Fetches(prepared, fetchSize)),
            new Object[0],
            call);
    Throwable refusal = streamed.admit(this::interrupted);
    if (refusal != null) {
      throw Waiter.unchecked(refusal, caller);
    }
  }

  /** Gives each fetch as one item. */
  private record Fetches(CursorCommand prepared, int fetchSize) implements RowSource {
    @Override
    public Command command() {
      return prepared.command();
    }

    @Override
    public Step<List<Object>> read(Result fetched, boolean last) {
      return Step.done(List.of(prepared.restore().apply(fetched)));
    }

    @Override
    public long rowsIn(List<Object> items) {
      return ((Result) items.get(0)).rows().size();
    }
  }

  /** The next rows, or null after the last. It closes itself then, and after a failure. */
  public @Nullable Result next() {
    if (closed) {
      return null;
    }
    try {
      if (Thread.currentThread().isInterrupted()) {
        Waiter.interrupt(call);
      }
      Result rows = (Result) await(this::fetch, () -> Waiter.interrupt(call)).get(0);
      if (streamed.isExhausted()) {
        close(null);
      }
      return rows;
    } catch (RuntimeException e) {
      close(e);
      throw e;
    }
  }

  public void close() {
    close(null);
  }

  private Future<List<Object>> fetch() {
    Throwable reason = interruption;
    Future<List<Object>> rows = reason != null ? Future.failedFuture(reason) : streamed.next();
    fetching = rows;
    return rows;
  }

  private Future<Void> release(@Nullable Throwable failure) {
    if (released == null) {
      released = fetching.transform(idle -> streamed.close(failure, false));
    }
    return released;
  }

  private void interrupted(Throwable reason) {
    interruption = reason;
    // Its reader may never come back, and the instance may be closing.
    call.context().runOnContext(now -> release(reason));
  }

  private void close(@Nullable Throwable failure) {
    if (!closed) {
      closed = true;
      boolean quiet = failure != null || interruption != null;
      await(
          () ->
              release(failure)
                  .recover(error -> quiet ? Future.succeededFuture() : Future.failedFuture(error)),
          () -> {});
    }
  }

  private <T> T await(Supplier<Future<T>> request, Runnable onInterrupt) {
    return new Waiter<T>(route, caller)
        .await(
            done ->
                call.run(
                    () ->
                        request.get().onComplete(end -> done.complete(end.result(), end.cause()))),
            onInterrupt);
  }
}
