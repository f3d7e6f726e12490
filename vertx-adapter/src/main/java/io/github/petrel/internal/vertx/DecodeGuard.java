package io.github.petrel.internal.vertx;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.util.ReferenceCountUtil;

/**
 * Stops a client's decoder at its first failure. Left alone it skips the row that it cannot read,
 * and reports success before the connection closes.
 */
final class DecodeGuard extends ChannelInboundHandlerAdapter {
  /** What both clients call their decoder. */
  private static final String CODEC = "codec";

  private DecodeGuard() {}

  /** A connection of a user's pool comes here with each lease, and keeps its guard. */
  static void install(ChannelPipeline pipeline) {
    if (pipeline.get(CODEC) != null && pipeline.get(DecodeGuard.class) == null) {
      pipeline.addAfter(CODEC, null, new DecodeGuard());
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    context.pipeline().addBefore(CODEC, null, new Discard());
    context.fireExceptionCaught(cause);
    var unused = context.close();
  }

  private static final class Discard extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ReferenceCountUtil.release(message);
    }
  }
}
