package io.github.petrel.internal.vertx;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.vertx.core.Context;
import io.vertx.sqlclient.SqlConnection;

/** A client's physical connection. The public API cannot drop one or reach its channel. */
public final class VertxConnection {
  private static final int FLUSHES_MERGED = 64;

  private final SqlConnection handle;
  private final ClientSocket socket;
  private final Channel channel;
  private volatile long lastRead = System.nanoTime();

  public VertxConnection(SqlConnection connection) {
    this.handle = connection;
    this.socket = new ClientSocket(connection);
    this.channel = socket.channel();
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
  public QueryCommands queries(Context context) {
    return new QueryCommands(socket, context);
  }

  ClientSocket socket() {
    return socket;
  }
}
