package io.github.petrel.internal.mysql;

import io.github.petrel.core.internal.mysql.MysqlGrammar;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Description;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.internal.mysql.protocol.CommandQueue;
import io.github.petrel.internal.mysql.protocol.LocalFiles;
import io.github.petrel.internal.mysql.protocol.Reply;
import io.github.petrel.internal.mysql.protocol.StatementShape;
import io.github.petrel.internal.pool.PhysicalConnection;
import io.github.petrel.internal.pool.ServerCursor;
import io.github.petrel.internal.vertx.VertxConnection;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.mysqlclient.MySQLException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends commands as Connector/J does: as text, with a literal in place of each marker. */
final class MysqlConnection extends PhysicalConnection {
  /** The statement cannot be prepared, or the server holds too many. */
  private static final Set<Integer> NOT_PREPARED = Set.of(1295, 1461);

  private final MysqlSession session;
  private final CommandQueue conversation;
  private final MysqlSettings settings;
  private final StatementCache statements;
  private final boolean borrowed;

  /** Call it on the socket's event loop. */
  MysqlConnection(
      VertxConnection connection,
      MysqlSettings settings,
      StatementCache statements,
      boolean borrowed) {
    super(connection);
    this.session = MysqlSession.of(connection);
    this.conversation = session.conversation();
    this.settings = settings;
    this.statements = statements;
    this.borrowed = borrowed;
  }

  MysqlSession session() {
    return session;
  }

  @Override
  public Future<Result> run(Command command, Context context, BooleanSupplier stopping) {
    List<@Nullable Object[]> rows = command.rows();
    if (rows.size() == 1) {
      return run(command, rows.get(0), context);
    }
    List<Result> results = new ArrayList<>(rows.size());
    Promise<Result> done = Promise.promise();
    new Runnable() {
      @Override
      public void run() {
        if (results.size() == rows.size()) {
          done.complete(Result.sum(results));
        } else if (stopping.getAsBoolean()) {
          done.fail("stopped");
        } else {
          MysqlConnection.this
              .run(command, rows.get(results.size()), context)
              .map(results::add)
              .onComplete(added -> run(), done::fail);
        }
      }
    }.run();
    return done.future();
  }

  private Future<Result> run(Command command, @Nullable Object[] values, Context context) {
    return traced(command.sql(), context, () -> whole(command, values, context)).map(Reply::result);
  }

  @Override
  public Future<Result> ask(String sql, @Nullable Context context) {
    Supplier<Future<Reply>> request = () -> session.ask(sql);
    return (context == null ? session.inTurn(request) : traced(sql, context, request))
        .map(Reply::result);
  }

  @Override
  protected Future<?> setUp(String sql) {
    return session.inTurn(() -> session.changing(session.ask(sql)));
  }

  /** Only a select of no rows is described, and running it tells its columns. */
  @Override
  public Future<Description> describe(String sql, Context context) {
    return ask(sql, context).map(result -> new Description(List.of(), result.columns()));
  }

  @Override
  public ServerCursor cursor(Command command, int fetchSize, Context context) {
    return new MysqlCursor(this, command, fetchSize, context);
  }

  @Override
  public Server server() {
    boolean maria = connection().handle().databaseMetadata().productName().equals("MariaDB");
    return new Server(
        MysqlGrammar.INSTANCE, maria, settings.stacks(), mostBytes(), settings.fractions());
  }

  @Override
  protected Future<?> interrupt(Supplier<Future<PhysicalConnection>> second) {
    return second
        .get()
        .compose(other -> other.ask("KILL QUERY " + session.id(), null).eventually(other::close));
  }

  @Override
  public boolean holdsWrites() {
    return conversation.holdsWrites();
  }

  @Override
  public Future<Void> close() {
    return borrowed && isOpen()
        ? session.restore().transform(outcome -> super.close())
        : super.close();
  }

  /**
   * Starts the request in its turn. A span gets no words of the server's, which may quote a value.
   */
  <T> Future<T> traced(String sql, Context context, Supplier<Future<T>> request) {
    return connection()
        .queries(context)
        .traced(sql, () -> session.inTurn(request), MysqlErrors::withoutWords);
  }

  StatementCache.Statement statement(Command command) {
    return statements.get(command.sql(), session.mode());
  }

  /** Reads all that a command gives. Call it in a turn. */
  Future<Reply> whole(Command command, @Nullable Object[] values, Context context) {
    StatementCache.Statement statement = statement(command);
    if (!statements.rules().wholeFloats() || !statement.text().isSelect()) {
      return query(command, statement, values, context);
    }
    // Only a prepared statement gives all the digits of a FLOAT.
    Supplier<Future<Reply>> prepared =
        () ->
            prepare(statement, values)
                .compose(
                    id ->
                        id == null
                            ? query(command, statement, values, context)
                            : conversation
                                .execute(id, false, statement.shape())
                                .andThen(end -> conversation.closeStatement(id)));
    return statement.shape().mayHaveFloats()
        ? prepared.get()
        : query(command, statement, values, context)
            .compose(
                reply ->
                    reply.fields().hasFloats() && !command.write()
                        ? prepared.get()
                        : Future.succeededFuture(reply));
  }

  /** Prepares a select with its literals; gives null if the server will not. Call it in a turn. */
  Future<@Nullable Integer> prepare(StatementCache.Statement statement, @Nullable Object[] values) {
    return conversation
        .prepare(text(statement, values), statement.shape())
        .recover(
            error ->
                error instanceof MySQLException refusal
                        && NOT_PREPARED.contains(refusal.getErrorCode())
                    ? Future.succeededFuture()
                    : Future.failedFuture(error));
  }

  Future<Reply> query(
      Command command,
      StatementCache.Statement statement,
      @Nullable Object[] values,
      Context context) {
    ByteBuffer text = text(statement, values);
    StatementShape shape = statement.shape();
    LocalFiles files =
        settings.localFiles()
            ? new LocalFiles(context, name -> names(command.sql(), values, name))
            : LocalFiles.NONE;
    if (borrowed && statement.text().isStacked()) {
      // The client of a user's pool has turned stacking on, and keeps it for its own statements.
      return session.changing(
          conversation
              .allowStacking(false, shape)
              .compose(off -> conversation.query(text, shape, files))
              .eventually(() -> conversation.allowStacking(true, shape)));
    }
    Future<Reply> reply = conversation.query(text, shape, files);
    return statement.text().isPlain() ? reply : session.changing(reply);
  }

  /** The server would hang up on a longer text, and leave the caller in doubt. */
  private ByteBuffer text(StatementCache.Statement statement, @Nullable Object[] values) {
    ByteBuffer text = statement.text().with(values);
    if (text.remaining() + 1L >= mostBytes()) {
      throw new BadInputException(
          "the statement has %d bytes, and %s is %d"
              .formatted(
                  text.remaining(),
                  mostBytes() == session.mostBytes()
                      ? "the server's max_allowed_packet"
                      : "maxAllowedPacket, the client's max_allowed_packet,",
                  mostBytes()));
    }
    return text;
  }

  private long mostBytes() {
    return Math.min(session.mostBytes(), statements.rules().mostBytes());
  }

  private static boolean names(String sql, @Nullable Object[] values, String file) {
    String escaped = file.replace("\\", "\\\\");
    return Arrays.asList(values).contains(file)
        || Stream.of("'" + file + "'", "'" + escaped + "'", '"' + file + '"', '"' + escaped + '"')
            .anyMatch(sql::contains);
  }
}
