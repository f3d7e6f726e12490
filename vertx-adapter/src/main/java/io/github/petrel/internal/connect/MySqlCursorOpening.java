package io.github.petrel.internal.connect;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.util.ReferenceCountUtil;

/**
 * Works around the MySQL client, which skips the packet after a cursor's columns unread and then
 * asks for rows. That packet may be an error, a deadlock among them, or the first row of a result
 * for which the server opens no cursor. Then the client gets a stand-in to skip, its request is
 * dropped, and it reads what the server did send as the answer.
 */
final class MySqlCursorOpening extends ChannelDuplexHandler {
  /** The client's handler that splits what arrives into packets. */
  private static final String PACKETS = "packetDecoder";

  private static final int HEADER = 4;
  private static final int OK = 0x00;
  private static final int END = 0xFE;
  private static final int ERROR = 0xFF;
  private static final int CLOSE_STATEMENT = 0x19;

  private static final int CURSOR_EXISTS = 0x40;
  private static final byte[] END_OF_COLUMNS = {5, 0, 0, 0, (byte) END, 0, 0, 0, 0};

  private final Runnable noCursor;
  private boolean sent;
  private int columnsLeft = -1;
  private boolean dropping;

  private MySqlCursorOpening(Runnable noCursor) {
    this.noCursor = noCursor;
  }

  /**
   * Watches the next statement.
   *
   * @param noCursor told if the first answer holds all the rows
   */
  static void watch(Channel channel, Runnable noCursor) {
    channel.pipeline().addAfter(PACKETS, null, new MySqlCursorOpening(noCursor));
  }

  /** Whether this is an open MySQL connection. */
  static boolean appliesTo(Channel channel) {
    return channel.pipeline().get(PACKETS) != null;
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (dropping) {
      ReferenceCountUtil.release(message);
      promise.trySuccess();
      return;
    }
    // The closing of another cursor may have been queued first.
    sent |= byteAt((ByteBuf) message, 0) != CLOSE_STATEMENT;
    var unused = context.write(message, promise);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf packet = (ByteBuf) message;
    if (!sent) {
      context.fireChannelRead(packet);
    } else if (columnsLeft < 0) {
      firstPacket(context, packet);
    } else if (columnsLeft > 0) {
      columnsLeft--;
      context.fireChannelRead(packet);
    } else {
      afterColumns(context, packet);
    }
  }

  private void firstPacket(ChannelHandlerContext context, ByteBuf packet) {
    int first = byteAt(packet, 0);
    if (first == OK) {
      // The statement has no result at all, and the client would wait for one for ever.
      packet.release();
      var unused = context.close();
      return;
    }
    if (first == ERROR) {
      context.pipeline().remove(this);
    } else {
      columnsLeft = first < 0xFC ? first : byteAt(packet, 1) | byteAt(packet, 2) << 8;
    }
    context.fireChannelRead(packet);
  }

  private void afterColumns(ChannelHandlerContext context, ByteBuf packet) {
    boolean end = byteAt(packet, 0) == END && packet.readableBytes() < 0xFFFFFF;
    if (end && (byteAt(packet, 3) & CURSOR_EXISTS) != 0) {
      context.pipeline().remove(this);
      context.fireChannelRead(packet);
      return;
    }
    noCursor.run();
    // Older servers always end the columns with a packet, which serves as the stand-in.
    boolean endsColumns = end && packet.readableBytes() == END_OF_COLUMNS.length;
    dropping = true;
    context.fireChannelRead(endsColumns ? packet : Unpooled.wrappedBuffer(END_OF_COLUMNS));
    context.pipeline().remove(this);
    if (!endsColumns) {
      context.fireChannelRead(packet);
    }
  }

  private static int byteAt(ByteBuf packet, int index) {
    return packet.readableBytes() > HEADER + index
        ? packet.getUnsignedByte(packet.readerIndex() + HEADER + index)
        : -1;
  }
}
