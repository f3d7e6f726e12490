package io.github.petrel.internal.vertx;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlResult;
import io.vertx.sqlclient.Tuple;
import io.vertx.sqlclient.impl.QueryResultBuilder;
import io.vertx.sqlclient.impl.SqlResultImpl;
import io.vertx.sqlclient.impl.tracing.QueryReporter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collector;
import java.util.stream.Collectors;

/**
 * Sends the client's query commands for one caller. The public API traces a shared connection's
 * query under whoever opened it, and guesses parameter types in a way that fails in a transaction.
 *
 * <p>Its futures have no context, and complete on the socket's event loop.
 */
public final class QueryCommands {
  private static final Class<?> EXTENDED = MovedMember.type("ExtendedQueryCommand");
  private static final MovedMember PLAIN =
      MovedMember.constructor(MovedMember.type("SimpleQueryCommand"), 5);
  private static final MovedMember PREPARED = MovedMember.method(EXTENDED, "createQuery", 7);
  private static final MovedMember FETCH = MovedMember.method(EXTENDED, "createQuery", 10);
  private static final MovedMember BATCH = MovedMember.method(EXTENDED, "createBatch", 7);
  private static final MovedMember BUILDER = MovedMember.constructor(QueryResultBuilder.class, 2);
  private static final Function<Object, Object> RESULT = SqlResultImpl::new;

  /** With it on, the client would guess. */
  private static final boolean AUTO_COMMIT = false;

  private final ClientSocket socket;
  private final Context caller;

  QueryCommands(ClientSocket socket, Context caller) {
    this.socket = socket;
    this.caller = caller;
  }

  /** Runs a text that has no values. */
  public <T> Future<SqlResult<T>> plain(String sql, Collector<Row, ?, T> rows) {
    return send(results -> PLAIN.make(sql, false, AUTO_COMMIT, rows, results));
  }

  public <T> Future<SqlResult<T>> prepared(String sql, Tuple values, Collector<Row, ?, T> rows) {
    return send(results -> PREPARED.make(sql, null, null, values, AUTO_COMMIT, rows, results));
  }

  public <T> Future<SqlResult<T>> batch(String sql, List<Tuple> values, Collector<Row, ?, T> rows) {
    return send(results -> BATCH.make(sql, null, null, values, AUTO_COMMIT, rows, results));
  }

  /**
   * Has Vert.x's tracer and metrics report a query that does not go through the client.
   *
   * @param shown what a span may know of a failure
   */
  public <T> Future<T> traced(
      String sql, Supplier<Future<T>> query, UnaryOperator<Throwable> shown) {
    if (!socket.isWatched()) {
      return query.get();
    }
    Object results = resultsFor(Promise.promise());
    QueryReporter report =
        socket.report(caller, PLAIN.make(sql, false, AUTO_COMMIT, Collectors.toList(), results));
    return query
        .get()
        .andThen(
            outcome -> {
              Future<Object> told =
                  outcome.failed()
                      ? Future.failedFuture(shown.apply(outcome.cause()))
                      : Future.succeededFuture();
              told.onComplete(report::after);
            });
  }

  /** What a cursor is to read next. */
  record Fetch(
      String sql, Object statement, Tuple values, String cursor, int rows, boolean again) {}

  /** Tells {@code more} whether rows are left before it gives those that it has read. */
  <T> Future<SqlResult<T>> fetch(Fetch next, Collector<Row, ?, T> rows, Consumer<Boolean> more) {
    Promise<SqlResult<T>> answer = Promise.promise();
    QueryResultBuilder<?, ?, ?> results = resultsFor(answer);
    schedule(
        FETCH.make(
            next.sql(),
            null,
            next.statement(),
            next.values(),
            next.rows(),
            next.cursor(),
            next.again(),
            AUTO_COMMIT,
            rows,
            results),
        results);
    return answer.future().andThen(outcome -> more.accept(results.isSuspended()));
  }

  private <T> Future<SqlResult<T>> send(UnaryOperator<Object> command) {
    Promise<SqlResult<T>> answer = Promise.promise();
    QueryResultBuilder<?, ?, ?> results = resultsFor(answer);
    schedule(command.apply(results), results);
    return answer.future();
  }

  private void schedule(Object query, QueryResultBuilder<?, ?, ?> results) {
    if (socket.isWatched()) {
      QueryReporter report = socket.report(caller, query);
      socket.<Boolean>schedule(query).andThen(report::after).onComplete(results);
    } else {
      socket.<Boolean>schedule(query).onComplete(results);
    }
  }

  private static QueryResultBuilder<?, ?, ?> resultsFor(Promise<?> answer) {
    return (QueryResultBuilder<?, ?, ?>) BUILDER.make(RESULT, answer);
  }
}
