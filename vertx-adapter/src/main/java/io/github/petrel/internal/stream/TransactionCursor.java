package io.github.petrel.internal.stream;

import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.internal.execute.StepRunner;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.pool.PhysicalConnection;
import io.github.petrel.internal.pool.ServerCursor;
import io.github.petrel.internal.transaction.TransactionErrors;
import io.github.petrel.internal.transaction.TransactionScope;
import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A server's cursor in a transaction. Call it on the stream's context, one fetch at a time. */
final class TransactionCursor {

  private final TransactionScope scope;
  private final RowSource source;
  private final int fetchSize;
  private final PendingCall call;

  // Guarded by this: the transaction may end on another thread.
  private @Nullable ServerCursor open;
  private boolean closed;

  private volatile boolean exhausted;

  TransactionCursor(TransactionScope scope, RowSource source, int fetchSize, PendingCall call) {

    this.scope = scope;
    this.source = source;
    this.fetchSize = source.fetchSize() > 0 ? source.fetchSize() : fetchSize;
    this.call = call;
  }

  /** The next items, perhaps none, on the call's context. */
  Future<List<Object>> fetch() {
    Promise<Result> rows = Contexts.promise(call.context());
    scope.send(source.command(), call, this::fetch).onComplete(rows);
    return rows.future()
        .compose(fetched -> StepRunner.future(source.read(fetched, exhausted), scope, call));
  }

  boolean isExhausted() {
    return exhausted || !source.wantsMore();
  }

  /** Frees what the server holds. It must come before the transaction's end; it may come twice. */
  synchronized void close() {
    closed = true;
    if (open != null) {
      open.close();
      open = null;
    }
  }

  private synchronized Future<Result> fetch(PhysicalConnection physical) {
    if (closed) {
      return ended();
    }
    ServerCursor cursor =
        open != null ? open : physical.cursor(source.command(), fetchSize, call.context());
    open = cursor;
    return cursor.fetch().compose(rows -> fetched(cursor, rows));
  }

  private synchronized Future<Result> fetched(ServerCursor cursor, Result rows) {
    exhausted = !cursor.hasMore();
    return closed ? ended() : Future.succeededFuture(rows);
  }

  private Future<Result> ended() {
    return Future.failedFuture(TransactionErrors.ended(call.origin(), null));
  }
}
