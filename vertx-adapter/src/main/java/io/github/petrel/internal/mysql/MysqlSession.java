package io.github.petrel.internal.mysql;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.core.internal.sql.SqlMode;
import io.github.petrel.internal.mysql.protocol.ColumnRules;
import io.github.petrel.internal.mysql.protocol.CommandQueue;
import io.github.petrel.internal.mysql.protocol.LocalFiles;
import io.github.petrel.internal.mysql.protocol.Reply;
import io.github.petrel.internal.mysql.protocol.StatementShape;
import io.github.petrel.internal.vertx.MysqlInternals;
import io.github.petrel.internal.vertx.VertxConnection;
import io.netty.channel.EventLoop;
import io.netty.util.Attribute;
import io.netty.util.AttributeKey;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.sqlclient.spi.DatabaseMetadata;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows how the server will read the next text on one physical connection. A literal is only safe
 * in the mode that it was written for, so after anything that may change the mode or the character
 * set, nothing is sent until the server has been asked again.
 *
 * <p>But for {@link #inTurn}, {@link #restore} and {@link #id}, use it on the socket's event loop
 * only.
 */
final class MysqlSession {
  private static final AttributeKey<MysqlSession> KEY =
      AttributeKey.valueOf(MysqlSession.class, "session");
  private static final String UTF8MB4 = "utf8mb4";

  /** As bytes, which no character set changes, and with a limit that beats the session's. */
  private static final String STATE =
      Stream.of(
              "@@sql_mode",
              "@@max_allowed_packet",
              "CONNECTION_ID()",
              "@@character_set_client",
              "IFNULL(@@character_set_results, 'NULL')",
              "@@collation_connection")
          .collect(Collectors.joining(" AS BINARY), CAST(", "SELECT CAST(", " AS BINARY) LIMIT 1"));

  private final VertxConnection connection;
  private final CommandQueue conversation;
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private boolean held;
  private boolean stale = true;
  private SqlMode mode = SqlMode.DEFAULT;
  private volatile long mostBytes = Long.MAX_VALUE;
  private volatile long id;
  private @Nullable String collation;
  private boolean collated;

  /** What gives a user's pool its own character set back. */
  private volatile @Nullable String restoring;

  private MysqlSession(VertxConnection connection) {
    this.connection = connection;
    this.conversation = new CommandQueue(connection);
  }

  /** The connection's session, which outlasts a lease from a user's pool. */
  static MysqlSession of(VertxConnection connection) {
    Attribute<MysqlSession> known = connection.channel().attr(KEY);
    if (known.get() == null) {
      known.set(new MysqlSession(connection));
    }
    return known.get();
  }

  CommandQueue conversation() {
    return conversation;
  }

  SqlMode mode() {
    return mode;
  }

  /** The server's {@code max_allowed_packet}. */
  long mostBytes() {
    return mostBytes;
  }

  /** The number by which {@code KILL} knows it; 0 before the first statement. */
  long id() {
    return id;
  }

  /**
   * Gives a connection of a user's pool the collation that Connector/J would get, once, unless its
   * options or its session have another than the client's default.
   */
  Future<?> collate() {
    boolean first = !collated;
    collated = true;
    MySQLConnectOptions options = first ? MysqlInternals.options(connection) : null;
    DatabaseMetadata server = connection.handle().databaseMetadata();
    if (options == null
        || options.getCollation() != null
        || !server.productName().equals("MySQL")
        || server.majorVersion() < 8) {
      return Future.succeededFuture();
    }
    return inTurn(
        () ->
            "utf8mb4_general_ci".equals(collation) && restoring == null
                ? changing(ask("SET NAMES utf8mb4 COLLATE utf8mb4_0900_ai_ci"))
                : Future.succeededFuture());
  }

  /** Starts a request on the event loop, once the session is known. Call it from any thread. */
  <T> Future<T> inTurn(Supplier<Future<T>> request) {
    EventLoop loop = connection.channel().eventLoop();
    if (loop.inEventLoop() && !held && waiting.isEmpty() && isKnown()) {
      return attempt(request);
    }
    Promise<T> answer = Promise.promise();
    Runnable queue =
        () -> {
          waiting.add(() -> attempt(request).onComplete(answer));
          serve();
        };
    if (loop.inEventLoop()) {
      queue.run();
    } else {
      loop.execute(queue);
    }
    return answer.future();
  }

  /** Follows a request that has just been sent and may change the session. */
  <T> Future<T> changing(Future<T> request) {
    held = true;
    return request.eventually(() -> learn()).andThen(outcome -> release());
  }

  /** Sends SQL of Petrel's own at once. */
  Future<Reply> ask(String sql) {
    return conversation.query(
        UTF_8.encode(sql), new StatementShape(sql, ColumnRules.DEFAULT), LocalFiles.NONE);
  }

  /** Leaves the session as the client of a user's pool expects it. */
  Future<?> restore() {
    String sql = restoring;
    if (sql == null) {
      return Future.succeededFuture();
    }
    return inTurn(
        () -> {
          restoring = null;
          stale = true;
          return ask(sql).onFailure(conversation::abandon);
        });
  }

  private boolean isKnown() {
    return !stale && !conversation.isDisturbed();
  }

  private void serve() {
    while (!held && !waiting.isEmpty()) {
      if (isKnown()) {
        waiting.remove().run();
      } else {
        held = true;
        quiet().compose(idle -> learn(true)).onComplete(outcome -> release());
      }
    }
  }

  private void release() {
    held = false;
    serve();
  }

  /** The client of a user's pool may still wait for an answer, which must not be taken for ours. */
  private Future<?> quiet() {
    if (!connection.isBusy()) {
      return Future.succeededFuture();
    }
    Promise<Void> idle = Promise.promise();
    connection
        .handle()
        .query("DO 0")
        .execute()
        .onComplete(outcome -> connection.channel().eventLoop().execute(idle::complete));
    return idle.future();
  }

  private Future<Void> learn() {
    return learn(false);
  }

  /**
   * Reads the state. Never fails: a session that is not known is closed.
   *
   * @param found whether the state is as someone else has left it
   */
  private Future<Void> learn(boolean found) {
    stale = false;
    conversation.settled();
    return ask(STATE)
        .compose(reply -> adopt(reply.result().rows().get(0), found))
        .onFailure(conversation::abandon)
        .<Void>mapEmpty()
        .otherwiseEmpty();
  }

  private Future<?> adopt(@Nullable Object[] row, boolean found) {
    List<String> state =
        Arrays.stream(row)
            .map(
                cell ->
                    cell instanceof byte[] bytes
                        ? new String(bytes, US_ASCII)
                        : String.valueOf(cell))
            .toList();
    mode = SqlMode.of(state.get(0));
    mostBytes = Long.parseLong(state.get(1));
    id = Long.parseLong(state.get(2));
    if (state.subList(3, 6).stream().allMatch(name -> name.startsWith(UTF8MB4))) {
      collation = state.get(5);
      return Future.succeededFuture();
    }
    if (found) {
      restoring =
          "SET character_set_client = %s, character_set_results = %s, collation_connection = '%s'"
              .formatted(
                  "'" + state.get(3) + "'",
                  state.get(4).equals("NULL") ? "NULL" : "'" + state.get(4) + "'",
                  state.get(5));
    }
    return ask("SET NAMES " + UTF8MB4 + (collation == null ? "" : " COLLATE " + collation));
  }

  private static <T> Future<T> attempt(Supplier<Future<T>> request) {
    try {
      return request.get();
    } catch (RuntimeException e) {
      return Future.failedFuture(e);
    }
  }
}
