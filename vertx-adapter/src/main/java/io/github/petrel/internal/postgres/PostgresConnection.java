package io.github.petrel.internal.postgres;

import static java.util.Objects.requireNonNullElse;

import io.github.petrel.core.internal.postgres.PostgresGrammar;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Description;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.pool.DatabaseClient;
import io.github.petrel.internal.pool.PhysicalConnection;
import io.github.petrel.internal.pool.ServerCursor;
import io.github.petrel.internal.vertx.ParsedStatement;
import io.github.petrel.internal.vertx.QueryCommands;
import io.github.petrel.internal.vertx.VertxConnection;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlResult;
import io.vertx.sqlclient.Tuple;
import io.vertx.sqlclient.desc.ColumnDescriptor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns commands into the client's queries, and their answers into results. */
final class PostgresConnection extends PhysicalConnection {
  /** The protocol's own answer is private to the client, and lacks the types it does not know. */
  private static final String PARAMETER_TYPES =
      "SELECT format_type(type, -1) FROM unnest((SELECT parameter_types::oid[]"
          + " FROM pg_prepared_statements WHERE statement = $1::text"
          + " ORDER BY prepare_time DESC LIMIT 1)) WITH ORDINALITY AS t(type, n) ORDER BY n";

  private static final Collector<Row, ?, List<@Nullable Object[]>> CELLS =
      Collector.of(
          ArrayList::new,
          (List<@Nullable Object[]> rows, Row row) -> rows.add(cells(row)),
          (left, right) -> left);

  private final BoundedCache<String, ResultLayout> layouts;

  PostgresConnection(VertxConnection connection, BoundedCache<String, ResultLayout> layouts) {
    super(connection);
    this.layouts = layouts;
  }

  @Override
  public Future<Result> run(Command command, Context context, BooleanSupplier stopping) {
    List<@Nullable Object[]> rows = command.rows();
    QueryCommands queries = connection().queries(context);
    if (rows.size() == 1) {
      return queries
          .prepared(command.sql(), tuple(rows.get(0)), CELLS)
          .map(answer -> result(command, answer));
    }
    return queries
        .batch(command.sql(), rows.stream().map(PostgresConnection::tuple).toList(), CELLS)
        .map(
            first -> {
              List<Result> results = new ArrayList<>(rows.size());
              for (var answer = first; answer != null; answer = answer.next()) {
                results.add(result(command, answer));
              }
              return Result.sum(results);
            });
  }

  @Override
  public Future<Result> ask(String sql, @Nullable Context context) {
    Future<SqlResult<List<@Nullable Object[]>>> asked =
        context == null
            ? connection().handle().query(sql).collecting(CELLS).execute()
            : connection().queries(context).plain(sql, CELLS);
    return asked.map(
        answer ->
            new Result(
                List.of(),
                requireNonNullElse(answer.value(), List.of()),
                answer.size(),
                List.of(),
                null));
  }

  @Override
  protected Future<?> setUp(String sql) {
    return ask(sql, null);
  }

  @Override
  public Future<Description> describe(String sql, Context context) {
    return ParsedStatement.of(connection(), sql)
        .compose(
            parsed ->
                connection()
                    .queries(context)
                    .prepared(
                        PARAMETER_TYPES,
                        Tuple.of(sql),
                        Collectors.mapping(row -> row.getString(0), Collectors.toList()))
                    .andThen(outcome -> parsed.close())
                    .map(
                        types ->
                            new Description(
                                types.value(), ResultLayout.columns(parsed.columns()))));
  }

  @Override
  public ServerCursor cursor(Command command, int fetchSize, Context context) {
    return new ServerCursor() {
      private final Promise<ParsedStatement> parsed = Promise.promise();
      private boolean started;
      private boolean closed;

      @Override
      public synchronized Future<Result> fetch() {
        if (!started) {
          started = true;
          ParsedStatement.of(connection(), command.sql()).onComplete(parsed);
        }
        return parsed.future().compose(this::read);
      }

      private synchronized Future<Result> read(ParsedStatement statement) {
        return closed
            ? Future.succeededFuture(Result.sum(List.of()))
            : statement
                .fetch(context, tuple(command.rows().get(0)), fetchSize, CELLS)
                .map(answer -> result(command, answer));
      }

      @Override
      public boolean hasMore() {
        return parsed.future().succeeded() && parsed.future().result().hasMore();
      }

      @Override
      public synchronized void close() {
        closed = true;
        parsed.future().onSuccess(ParsedStatement::close);
      }
    };
  }

  @Override
  public Server server() {
    return PostgresGrammar.SERVER;
  }

  @Override
  protected Future<?> interrupt(Supplier<Future<PhysicalConnection>> second) {
    return PostgresCancel.send(connection());
  }

  private Result result(Command command, SqlResult<List<@Nullable Object[]>> answer) {
    List<ColumnDescriptor> described = answer.columnDescriptors();
    if (described == null || described.isEmpty()) {
      // The client reads the words of a tag such as CREATE TABLE as if they were digits.
      int count = DatabaseClient.DML.matcher(command.sql()).lookingAt() ? answer.rowCount() : 0;
      return new Result(List.of(), List.of(), count, List.of(), null);
    }
    ResultLayout layout = layouts.get(command.sql());
    if (layout == null || !layout.fits(described)) {
      layout = new ResultLayout(described);
      layouts.put(command.sql(), layout);
    }
    List<@Nullable Object[]> rows = answer.value();
    layout.convert(rows, command);
    return new Result(layout.columns(), rows, rows.size(), List.of(), null);
  }

  /** A copy, as the client writes into its tuple. It would send a byte array as its name. */
  private static Tuple tuple(@Nullable Object[] values) {
    @Nullable Object[] copy = new Object[values.length];
    for (int i = 0; i < copy.length; i++) {
      Object value = values[i];
      if (value instanceof byte[] bytes) {
        value = Buffer.buffer(bytes);
      } else if (value instanceof byte[][] many) {
        value =
            Arrays.stream(many)
                .map(bytes -> bytes == null ? null : Buffer.buffer(bytes))
                .toArray(Buffer[]::new);
      }
      copy[i] = Timestamps.rounded(value);
    }
    return Tuple.wrap(copy);
  }

  private static @Nullable Object[] cells(Row row) {
    @Nullable Object[] cells = new Object[row.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Timestamps.read(row.getValue(i));
    }
    row.release();
    return cells;
  }
}
