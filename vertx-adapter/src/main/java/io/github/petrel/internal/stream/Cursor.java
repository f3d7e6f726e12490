package io.github.petrel.internal.stream;

import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.internal.connect.Call;
import io.github.petrel.internal.connect.Contexts;
import io.github.petrel.internal.connect.Wire;
import io.github.petrel.internal.execute.Run;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.transaction.Refusals;
import io.github.petrel.internal.transaction.Scope;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A server's cursor in a transaction. Call it on the stream's context, one fetch at a time. */
final class Cursor {
  private final Sender sender;
  private final Scope scope;
  private final RowSource source;
  private final int fetchSize;
  private final Call call;

  // Guarded by this: the transaction may end on another thread.
  private Wire.@Nullable Prepared prepared;
  private boolean closed;

  private volatile boolean exhausted;

  Cursor(Sender sender, Scope scope, RowSource source, int fetchSize, Call call) {
    this.sender = sender;
    this.scope = scope;
    this.source = source;
    int wanted = source.fetchSize() > 0 ? source.fetchSize() : fetchSize;
    this.fetchSize = sender.client().hasCursor(source.command().sql()) ? wanted : 0;
    this.call = call;
  }

  /** The next items, perhaps none, on the call's context. */
  Future<List<Object>> fetch() {
    Promise<Result> rows = Contexts.promise(call.context());
    scope.send(source.command(), call, this::fetch).onComplete(rows);
    return rows.future()
        .compose(fetched -> Run.future(source.read(fetched, exhausted), scope, call));
  }

  boolean isExhausted() {
    return exhausted;
  }

  /** Frees what the server holds. It must come before the transaction's end; it may come twice. */
  synchronized void close() {
    closed = true;
    if (prepared != null) {
      prepared.close();
      prepared = null;
    }
  }

  private synchronized Future<Result> fetch(Wire wire) {
    return prepared != null || closed
        ? read(prepared)
        : wire.prepare(source.command().sql()).compose(this::read);
  }

  private synchronized Future<Result> read(Wire.@Nullable Prepared statement) {
    prepared = statement;
    if (closed || statement == null) {
      close();
      return Future.failedFuture(Refusals.ended(call.origin(), null));
    }
    return sender
        .queries()
        .fetch(statement, fetchSize, source.command(), call.context())
        .andThen(fetched -> exhausted = !statement.hasMore());
  }
}
