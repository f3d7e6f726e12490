package io.github.petrel.internal.mysql;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.mysql.protocol.CommandQueue;
import io.github.petrel.internal.mysql.protocol.Reply;
import io.github.petrel.internal.mysql.protocol.StatementShape;
import io.github.petrel.internal.pool.ServerCursor;
import io.vertx.core.Context;
import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;

/**
 * A server's cursor on the text with its literals. Unlike a result that is read slowly, it leaves
 * the connection free for nested selects. Without one, the rows come at once.
 */
final class MysqlCursor implements ServerCursor {
  private final MysqlConnection physical;
  private final CommandQueue conversation;
  private final Command command;
  private final int fetchSize;
  private final Context context;
  private volatile boolean hasMore = true;

  // Touched on the socket's event loop only.
  private @Nullable Open open;
  private @Nullable Integer statement;
  private boolean closed;

  private record Open(int statement, Reply reply, StatementShape shape) {}

  MysqlCursor(MysqlConnection physical, Command command, int fetchSize, Context context) {
    this.physical = physical;
    this.conversation = physical.session().conversation();
    this.command = command;
    this.fetchSize = fetchSize;
    this.context = context;
  }

  @Override
  public Future<Result> fetch() {
    return physical
        .traced(command.sql(), context, () -> open == null ? open() : next(open))
        .map(
            reply -> {
              hasMore = reply.hasMore();
              return reply.result();
            });
  }

  @Override
  public boolean hasMore() {
    return hasMore;
  }

  @Override
  public void close() {
    physical
        .session()
        .inTurn(
            () -> {
              closed = true;
              free();
              return Future.succeededFuture();
            });
  }

  private Future<Reply> open() {
    StatementCache.Statement text = physical.statement(command);
    @Nullable Object[] values = command.rows().get(0);
    // A cursor on DELETE ... RETURNING crashes MariaDB 11.4, so only a select gets one.
    Future<@Nullable Integer> prepared =
        text.text().isSelect() ? physical.prepare(text, values) : Future.succeededFuture();
    return prepared.compose(
        id ->
            id == null
                ? physical.query(command, text, values, context)
                : execute(id, text.shape()));
  }

  private Future<Reply> execute(int id, StatementShape shape) {
    statement = id;
    if (closed) {
      free();
      return Future.succeededFuture(Reply.NONE);
    }
    return conversation
        .execute(id, true, shape)
        .compose(
            reply -> {
              Open opened = new Open(id, reply, shape);
              open = opened;
              return reply.hasMore() ? next(opened) : Future.succeededFuture(reply);
            });
  }

  private Future<Reply> next(Open cursor) {
    return closed
        ? Future.succeededFuture(Reply.NONE)
        : conversation.fetch(cursor.statement, fetchSize, cursor.reply, cursor.shape);
  }

  private void free() {
    if (statement != null) {
      conversation.closeStatement(statement);
      statement = null;
    }
  }
}
