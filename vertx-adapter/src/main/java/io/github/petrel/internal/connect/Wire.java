package io.github.petrel.internal.connect;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.vertx.core.Completable;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.PromiseInternal;
import io.vertx.core.net.NetClientOptions;
import io.vertx.sqlclient.PreparedQuery;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.codec.SocketConnectionBase;
import io.vertx.sqlclient.desc.ColumnDescriptor;
import io.vertx.sqlclient.desc.RowDescriptor;
import io.vertx.sqlclient.internal.PreparedStatement;
import io.vertx.sqlclient.internal.SqlConnectionBase;
import io.vertx.sqlclient.spi.DriverBase;
import io.vertx.sqlclient.spi.connection.ConnectionContext;
import io.vertx.sqlclient.spi.connection.ConnectionFactory;
import io.vertx.sqlclient.spi.protocol.CloseCursorCommand;
import io.vertx.sqlclient.spi.protocol.CloseStatementCommand;
import io.vertx.sqlclient.spi.protocol.CommandBase;
import io.vertx.sqlclient.spi.protocol.ExtendedQueryCommand;
import io.vertx.sqlclient.spi.protocol.PrepareStatementCommand;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A physical connection. It uses the clients' internal API, as the public one cannot drop a
 * connection, describe a statement, or trace a shared connection's query under its own caller.
 *
 * <p>Its futures have no context, and complete on the socket's event loop.
 */
public final class Wire {
  private static final int FLUSHES_MERGED = 64;

  private final SqlConnectionBase<?> handle;
  private final SocketConnectionBase socket;
  private final Channel channel;

  Wire(SqlConnection connection) {
    this.handle = (SqlConnectionBase<?>) connection;
    this.socket = (SocketConnectionBase) handle.unwrap().unwrap();
    this.channel = socket.socket().channelHandlerContext().channel();
    DecodeGuard.install(channel.pipeline());
  }

  /** Opens connections that belong to no Vert.x pool and no verticle. */
  static final class Dialler<O extends SqlConnectOptions> {
    private final DriverBase<O> driver;
    private final ConnectionFactory<O> factory;

    /** Call it on a detached context. */
    Dialler(Vertx vertx, DriverBase<O> driver) {
      this.driver = driver;
      this.factory =
          driver.createConnectionFactory(vertx, new NetClientOptions().setTcpKeepAlive(true));
    }

    Future<SqlConnection> dial(Context detached, SqlConnectOptions options) {
      Promise<SqlConnectOptions> start = Contexts.promise(detached);
      start.complete(options);
      return start
          .future()
          .compose(host -> factory.connect(detached, driver.downcast(host)))
          .map(
              socket -> {
                var handle = driver.wrapConnection((ContextInternal) detached, factory, socket);
                socket.init((ConnectionContext) handle);
                return handle.exceptionHandler(reportedToTheCall -> {});
              });
    }

    Future<Void> close() {
      return factory.close();
    }
  }

  /** Sends statements, and traces them under the context's span. */
  public SqlClient client(Context context) {
    return new Sending(context);
  }

  /** Has the server parse a statement, which stays until it is closed. */
  public Future<Prepared> prepare(String sql) {
    Promise<PreparedStatement> parsed = Promise.promise();
    socket.schedule(new PrepareStatementCommand(sql, null, true), parsed);
    return parsed.future().map(Prepared::new);
  }

  public EventLoop loop() {
    return channel.eventLoop();
  }

  public boolean isOpen() {
    return channel.isActive();
  }

  /** How many statements may be on their way at once. The MySQL client's default is 1. */
  int pipeliningLimit() {
    return socket.pipeliningLimit();
  }

  SqlConnection handle() {
    return handle;
  }

  /** Holds what is known of the session, which outlasts a lease from a user's pool. */
  Channel channel() {
    return channel;
  }

  /** Writes the statements of one event-loop turn in one system call. */
  void mergeFlushes() {
    channel.pipeline().addFirst(new FlushConsolidationHandler(FLUSHES_MERGED, true));
  }

  /** Closes the socket without waiting for any answer. */
  void drop() {
    // From the head of the pipeline, where nothing waits for TLS or pending writes.
    var unused = channel.pipeline().firstContext().close();
  }

  private class Sending extends SqlConnectionBase<Sending> {
    Sending(Context context) {
      super((ContextInternal) context, handle.factory(), socket, handle.driver());
    }

    @Override
    protected <T> PromiseInternal<T> promise() {
      return (PromiseInternal<T>) Promise.<T>promise();
    }

    /** Turns off the client's guess at parameter types, which only works outside transactions. */
    @Override
    protected boolean autoCommit() {
      return false;
    }
  }

  /** A parsed statement and its one cursor. Vert.x's own cursor blocks to draw a random name. */
  public final class Prepared {
    private static final AtomicLong CURSORS = new AtomicLong();

    private final PreparedStatement statement;
    private final String cursor = "petrel_" + CURSORS.incrementAndGet();
    private volatile boolean started;
    private volatile boolean more;
    private volatile boolean whole;

    private Prepared(PreparedStatement statement) {
      this.statement = statement;
    }

    /** The result's columns. PostgreSQL only. */
    public List<ColumnDescriptor> columns() {
      RowDescriptor described = statement.rowDesc();
      return described == null ? List.of() : described.columnDescriptors();
    }

    /** A query whose execution gives the cursor's next rows; for 0, all rows without one. */
    public PreparedQuery<RowSet<Row>> fetch(Context context, int rows) {
      return new Sending(context) {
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
          if (rows == 0) {
            whole = true;
          } else if (!started && MySqlCursorOpening.appliesTo(channel)) {
            MySqlCursorOpening.watch(channel, () -> whole = true);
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
      return more && !whole;
    }

    /** Queues the closing of cursor and statement. What is sent later runs after it. */
    public void close() {
      // MySQL closes the cursor with its statement.
      if (started && !whole && !MySqlCursorOpening.appliesTo(channel)) {
        socket.schedule(new CloseCursorCommand(cursor, statement), (closed, error) -> {});
      }
      socket.schedule(new CloseStatementCommand(statement), (closed, error) -> {});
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
}
