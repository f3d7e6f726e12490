package io.github.petrel.internal.vertx;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlResult;
import io.vertx.sqlclient.Tuple;
import io.vertx.sqlclient.desc.ColumnDescriptor;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collector;

/**
 * A statement that the server has parsed, and its one cursor. The public API tells no columns
 * before a statement has run, and its cursor blocks to draw a random name.
 */
public final class ParsedStatement {
  private static final Class<?> TYPE = MovedMember.type("PreparedStatement");
  private static final MovedMember PARSE =
      MovedMember.constructor(MovedMember.type("PrepareStatementCommand"), 3);
  private static final MovedMember CLOSE =
      MovedMember.constructor(MovedMember.type("CloseStatementCommand"), 1);
  private static final MovedMember CLOSE_CURSOR =
      MovedMember.constructor(MovedMember.type("CloseCursorCommand"), 2);
  private static final MovedMember CONVERT = MovedMember.method(TYPE, "prepare", Tuple.class);
  private static final MovedMember ROW = MovedMember.method(TYPE, "rowDesc");
  private static final MovedMember COLUMNS = columnsGetter();
  private static final AtomicLong CURSORS = new AtomicLong();

  private final VertxConnection connection;
  private final String sql;
  private final Object statement;
  private final String cursor = "petrel_" + CURSORS.incrementAndGet();
  private volatile boolean started;
  private volatile boolean more;

  private ParsedStatement(VertxConnection connection, String sql, Object statement) {
    this.connection = connection;
    this.sql = sql;
    this.statement = statement;
  }

  /** Has the server parse a statement, which stays until it is closed. */
  public static Future<ParsedStatement> of(VertxConnection connection, String sql) {
    Promise<Object> parsed = Promise.promise();
    connection.socket().schedule(PARSE.make(sql, null, true)).onComplete(parsed);
    return parsed.future().map(statement -> new ParsedStatement(connection, sql, statement));
  }

  @SuppressWarnings("unchecked") // So in every version.
  public List<ColumnDescriptor> columns() {
    Object described = ROW.on(statement);
    return described == null ? List.of() : (List<ColumnDescriptor>) COLUMNS.on(described);
  }

  /** The cursor's next rows. */
  public <T> Future<SqlResult<T>> fetch(
      Context context, Tuple values, int rows, Collector<Row, ?, T> collector) {
    Object converted;
    try {
      converted = CONVERT.on(statement, values);
    } catch (RuntimeException e) {
      return Future.failedFuture(e);
    }
    // 4.5 converts in place, and gives null or a complaint.
    if (converted instanceof String complaint) {
      return Future.failedFuture(complaint);
    }
    Tuple bound = converted instanceof Tuple copy ? copy : values;
    var next = new QueryCommands.Fetch(sql, statement, bound, cursor, rows, started);
    started = true;
    return connection.queries(context).fetch(next, collector, left -> more = left);
  }

  public boolean hasMore() {
    return more;
  }

  /** Queues the closing of cursor and statement. What is sent later runs after it. */
  public void close() {
    if (started) {
      connection.socket().schedule(CLOSE_CURSOR.make(cursor, statement));
    }
    connection.socket().schedule(CLOSE.make(statement));
  }

  /** Its name lacks the plural's s before 5.2. */
  private static MovedMember columnsGetter() {
    Class<?> row = ROW.returnType();
    boolean plural =
        Arrays.stream(row.getMethods()).anyMatch(m -> m.getName().equals("columnDescriptors"));
    return MovedMember.method(row, plural ? "columnDescriptors" : "columnDescriptor");
  }
}
