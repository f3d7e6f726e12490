package io.github.petrel.internal.vertx;

import io.vertx.core.Completable;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.PreparedQuery;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.desc.ColumnDescriptor;
import io.vertx.sqlclient.desc.RowDescriptor;
import io.vertx.sqlclient.internal.PreparedStatement;
import io.vertx.sqlclient.spi.protocol.CloseCursorCommand;
import io.vertx.sqlclient.spi.protocol.CloseStatementCommand;
import io.vertx.sqlclient.spi.protocol.CommandBase;
import io.vertx.sqlclient.spi.protocol.ExtendedQueryCommand;
import io.vertx.sqlclient.spi.protocol.PrepareStatementCommand;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A statement that the server has parsed, and its one cursor. The public API tells no columns
 * before a statement has run, and its cursor blocks to draw a random name.
 */
public final class ParsedStatement {
  private static final AtomicLong CURSORS = new AtomicLong();

  private final VertxConnection connection;
  private final PreparedStatement statement;
  private final String cursor = "petrel_" + CURSORS.incrementAndGet();
  private volatile boolean started;
  private volatile boolean more;

  private ParsedStatement(VertxConnection connection, PreparedStatement statement) {
    this.connection = connection;
    this.statement = statement;
  }

  /** Has the server parse a statement, which stays until it is closed. */
  public static Future<ParsedStatement> of(VertxConnection connection, String sql) {
    Promise<PreparedStatement> parsed = Promise.promise();
    connection.socket().schedule(new PrepareStatementCommand(sql, null, true), parsed);
    return parsed.future().map(statement -> new ParsedStatement(connection, statement));
  }

  public List<ColumnDescriptor> columns() {
    RowDescriptor described = statement.rowDesc();
    return described == null ? List.of() : described.columnDescriptors();
  }

  /** A query whose execution gives the cursor's next rows. */
  public PreparedQuery<RowSet<Row>> fetch(Context context, int rows) {
    return connection.new Sending(context) {
      @Override
      @SuppressWarnings("unchecked") // A query's command answers whether rows are left.
      public <R> void schedule(CommandBase<R> query, Completable<R> done) {
        ExtendedQueryCommand<?> fetch;
        try {
          fetch = onCursor((ExtendedQueryCommand<?>) query, rows);
        } catch (Exception e) {
          done.fail(e);
          return;
        }
        started = true;
        super.schedule(
            fetch,
            (left, error) -> {
              more = Boolean.TRUE.equals(left);
              ((Completable<Boolean>) done).complete(left, error);
            });
      }
    }.preparedQuery(statement.sql());
  }

  public boolean hasMore() {
    return more;
  }

  /** Queues the closing of cursor and statement. What is sent later runs after it. */
  public void close() {
    if (started) {
      connection
          .socket()
          .schedule(new CloseCursorCommand(cursor, statement), (closed, error) -> {});
    }
    connection.socket().schedule(new CloseStatementCommand(statement), (closed, error) -> {});
  }

  private <T> ExtendedQueryCommand<T> onCursor(ExtendedQueryCommand<T> query, int rows)
      throws Exception {
    return ExtendedQueryCommand.createQuery(
        query.sql(),
        null,
        statement,
        statement.prepare(query.params()),
        rows,
        cursor,
        started,
        false,
        query.collector(),
        query.resultHandler());
  }
}
