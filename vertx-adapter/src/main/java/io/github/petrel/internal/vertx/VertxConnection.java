package io.github.petrel.internal.vertx;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.vertx.core.Completable;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.PromiseInternal;
import io.vertx.core.spi.tracing.VertxTracer;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.codec.SocketConnectionBase;
import io.vertx.sqlclient.impl.tracing.QueryReporter;
import io.vertx.sqlclient.internal.SqlConnectionBase;
import io.vertx.sqlclient.spi.protocol.CommandBase;
import io.vertx.sqlclient.spi.protocol.QueryCommandBase;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A client's physical connection. The public API cannot drop one, reach its channel, or trace a
 * shared connection's query under its own caller.
 *
 * <p>Its futures have no context, and complete on the socket's event loop.
 */
public final class VertxConnection {
  private static final int FLUSHES_MERGED = 64;

  private final SqlConnectionBase<?> handle;
  private final SocketConnectionBase socket;
  private final Channel channel;
  private volatile long lastRead = System.nanoTime();

  public VertxConnection(SqlConnection connection) {
    this.handle = (SqlConnectionBase<?>) connection;
    this.socket = (SocketConnectionBase) handle.unwrap().unwrap();
    this.channel = socket.socket().channelHandlerContext().channel();
    connection.exceptionHandler(reportedToTheCall -> {});
    DecodeGuard.install(channel.pipeline());
  }

  public SqlConnection handle() {
    return handle;
  }

  /** Also holds what is known of the session, which outlasts a lease from a user's pool. */
  public Channel channel() {
    return channel;
  }

  /** How many statements may be on their way at once. The MySQL client's default is 1. */
  public int pipeliningLimit() {
    return socket.pipeliningLimit();
  }

  /** Whether the client waits for an answer. Ask on the event loop. */
  public boolean isBusy() {
    return socket.inflight() > 0;
  }

  /** Writes the statements of one event-loop turn in one system call. */
  public void mergeFlushes() {
    channel.pipeline().addFirst(new FlushConsolidationHandler(FLUSHES_MERGED, true));
  }

  /** Has {@link #lastRead} kept up to date. */
  public void noteReads() {
    channel
        .pipeline()
        .addFirst(
            new ChannelInboundHandlerAdapter() {
              @Override
              public void channelRead(ChannelHandlerContext context, Object bytes) {
                lastRead = System.nanoTime();
                context.fireChannelRead(bytes);
              }
            });
  }

  /** The {@link System#nanoTime} at which bytes last arrived. */
  public long lastRead() {
    return lastRead;
  }

  /** Closes the socket without waiting for any answer. */
  public void drop() {
    // From the head of the pipeline, where nothing waits for TLS or pending writes.
    ChannelHandlerContext first = channel.pipeline().firstContext();
    var unused = first == null ? channel.close() : first.close();
  }

  /** Sends statements, and traces them under the context's span. */
  public SqlClient client(Context context) {
    return new Sending(context);
  }

  /**
   * Has Vert.x's tracer and metrics report a query that does not go through the client.
   *
   * @param shown what a span may know of a failure
   */
  public <T> Future<T> traced(
      Context context, String sql, Supplier<Future<T>> query, UnaryOperator<Throwable> shown) {
    VertxTracer<?, ?> tracer = ((ContextInternal) context).owner().tracer();
    if (tracer == null && socket.metrics() == null) {
      return query.get();
    }
    Promise<T> answer = Promise.promise();
    // Only the client can make the kind of command that the reporter takes.
    new Sending(context) {
      @Override
      public <R> void schedule(CommandBase<R> command, Completable<R> unused) {
        QueryReporter report =
            new QueryReporter(
                tracer, socket.metrics(), context, (QueryCommandBase<?>) command, socket);
        report.before();
        query
            .get()
            .andThen(
                (value, error) -> report.after(null, error == null ? null : shown.apply(error)))
            .onComplete(answer);
      }
    }.query(sql).execute();
    return answer.future();
  }

  SocketConnectionBase socket() {
    return socket;
  }

  class Sending extends SqlConnectionBase<Sending> {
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
}
