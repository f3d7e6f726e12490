package io.github.petrel.internal.postgres;

import io.github.petrel.internal.vertx.Contexts;
import io.github.petrel.internal.vertx.VertxConnection;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.pgclient.PgConnection;

/**
 * PostgreSQL's cancel request. The client's own hangs up as soon as it has written, upon which
 * PgBouncer drops the request or, in version 1.18, crashes. This one waits, as libpq does.
 *
 * <p>As with the JDBC driver it is not encrypted. Its key is of no use afterwards, since a stopped
 * connection is closed.
 */
final class PostgresCancel {
  private static final int LENGTH = 16;
  private static final int CODE = 80_877_102;
  private static final long PATIENCE_MILLIS = 10_000;

  private PostgresCancel() {}

  /** Completes when the server has hung up, or could not be reached. */
  @SuppressWarnings("FutureReturnValueIgnored") // Every outcome ends in the channel's closing.
  static Future<Void> send(VertxConnection physical) {
    PgConnection target = (PgConnection) physical.handle();
    ChannelFuture connected =
        new Bootstrap()
            .group(physical.channel().eventLoop())
            .channel(physical.channel().getClass())
            .handler(
                new ChannelInboundHandlerAdapter() {
                  @Override
                  public void channelActive(ChannelHandlerContext socket) {
                    socket.writeAndFlush(
                        Unpooled.copyInt(LENGTH, CODE, target.processId(), target.secretKey()));
                  }

                  @Override
                  public void exceptionCaught(ChannelHandlerContext socket, Throwable error) {
                    socket.close();
                  }
                })
            .connect(physical.channel().remoteAddress());
    Channel channel = connected.channel();
    Runnable inTime = Contexts.after(channel.eventLoop(), PATIENCE_MILLIS, channel::close);
    Promise<Void> over = Promise.promise();
    channel.closeFuture().addListener(closed -> over.complete());
    return over.future().andThen(end -> inTime.run());
  }
}
