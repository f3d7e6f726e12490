package io.github.petrel.internal.execute;

import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.internal.connect.Client;
import io.github.petrel.internal.connect.Link;
import io.github.petrel.internal.connect.Wire;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.SqlResult;
import io.vertx.sqlclient.Tuple;
import io.vertx.sqlclient.desc.RowDescriptor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/** Turns commands into the client's queries, and their answers into results. */
public final class Queries {
  private static final int LAYOUTS = 1024;

  private static final Collector<Row, ?, List<@Nullable Object[]>> CELLS =
      Collector.of(
          ArrayList::new,
          (List<@Nullable Object[]> rows, Row row) -> rows.add(cells(row)),
          (left, right) -> left);

  private final Client client;
  private final BoundedCache<String, Layout> layouts = new BoundedCache<>(LAYOUTS);

  Queries(Client client) {
    this.client = client;
  }

  /** Runs a command. A MySQL batch goes one by one, as the client's goes on after an error. */
  public Future<Result> run(Link link, Command command, Context context) {
    SqlClient sql = link.wire().client(context);
    List<@Nullable Object[]> rows = command.rows();
    var query = sql.preparedQuery(command.sql()).collecting(CELLS);
    if (rows.size() == 1) {
      return query.execute(tuple(rows.get(0))).map(answer -> result(command, answer));
    }
    List<Result> results = new ArrayList<>(rows.size());
    if (client.batchStopsAtError()) {
      return query
          .executeBatch(rows.stream().map(Queries::tuple).toList())
          .map(
              first -> {
                for (var answer = first; answer != null; answer = answer.next()) {
                  results.add(result(command, answer));
                }
                return sum(results);
              });
    }
    Promise<Result> done = Promise.promise();
    new Runnable() {
      @Override
      public void run() {
        if (results.size() == rows.size()) {
          done.complete(sum(results));
        } else if (link.isStopping()) {
          done.fail("stopped");
        } else {
          query
              .execute(tuple(rows.get(results.size())))
              .map(answer -> results.add(result(command, answer)))
              .onComplete(added -> run(), done::fail);
        }
      }
    }.run();
    return done.future();
  }

  /** Reads a cursor's next rows. */
  public Future<Result> fetch(Wire.Prepared cursor, int size, Command command, Context context) {
    return cursor
        .fetch(context, size)
        .collecting(CELLS)
        .execute(tuple(command.rows().get(0)))
        .map(answer -> result(command, answer));
  }

  private Result result(Command command, SqlResult<List<@Nullable Object[]>> answer) {
    RowDescriptor described = answer.rowDescriptor();
    if (described == null || described.columnDescriptors().isEmpty()) {
      int count = client.count(command.sql(), answer);
      return new Result(List.of(), List.of(), count, List.of(), client.firstInsertId(answer));
    }
    Layout layout = layouts.get(command.sql());
    if (layout == null || !layout.fits(described.columnDescriptors())) {
      layout = new Layout(described.columnDescriptors());
      layouts.put(command.sql(), layout);
    }
    List<@Nullable Object[]> rows = answer.value();
    layout.convert(rows, command);
    return new Result(layout.columns(), rows, rows.size(), List.of(), client.firstInsertId(answer));
  }

  private static Result sum(List<Result> results) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    List<Integer> counts = new ArrayList<>(results.size());
    int count = 0;
    Long firstInsertId = null;
    for (Result result : results) {
      rows.addAll(result.rows());
      counts.add(result.count());
      count += result.count();
      firstInsertId = firstInsertId == null ? result.firstInsertId() : firstInsertId;
    }
    List<Column> columns = results.isEmpty() ? List.of() : results.get(0).columns();
    return new Result(columns, rows, count, counts, firstInsertId);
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
      copy[i] = value;
    }
    return Tuple.wrap(copy);
  }

  private static @Nullable Object[] cells(Row row) {
    @Nullable Object[] cells = new Object[row.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = row.getValue(i);
    }
    row.release();
    return cells;
  }
}
