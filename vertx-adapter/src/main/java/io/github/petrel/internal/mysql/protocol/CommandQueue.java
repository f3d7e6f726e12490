package io.github.petrel.internal.mysql.protocol;

import io.github.petrel.internal.vertx.MysqlInternals;
import io.github.petrel.internal.vertx.VertxConnection;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoop;
import io.vertx.core.Future;
import io.vertx.core.VertxException;
import io.vertx.sqlclient.ClosedConnectionException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Petrel's commands on the socket of a Vert.x MySQL connection, answered in order. While none is
 * open the client has the socket to itself. Use it on the socket's event loop only.
 *
 * <p>The client's own decoder rewrites JSON, drops rows with dates such as 2020-00-00, stops at 32
 * MB, and sends any file that the server asks for.
 */
public final class CommandQueue extends ChannelDuplexHandler {
  private static final int HEADER = 4;
  private static final int IN_TRANSACTION = 0x01;
  private static final int AUTOCOMMIT = 0x02;

  private static final int QUERY = 0x03;
  private static final int PREPARE = 0x16;
  private static final int EXECUTE = 0x17;
  private static final int CLOSE_STATEMENT = 0x19;
  private static final int SET_OPTION = 0x1B;
  private static final int FETCH = 0x1C;

  private final VertxConnection connection;
  private final ChannelHandlerContext socket;
  private final Queue<ResponseReader<?>> open = new ArrayDeque<>();
  private final Packet packet = new Packet();
  private @Nullable Throwable ended;
  private int sequence;
  private boolean disturbed;

  /** The server's flags, as of its last answer that had them. */
  int status = AUTOCOMMIT;

  /** Whether the server puts a mark after column definitions, as MySQL 5.6 and proxies do. */
  boolean marksColumns;

  public CommandQueue(VertxConnection connection) {
    this.connection = connection;
    MysqlInternals.intercept(connection, this);
    this.socket = connection.channel().pipeline().context(this);
  }

  /** Logs in on a socket that has read nothing yet. */
  public Future<String> logIn(Credentials credentials) {
    Future<String> version = await(new Handshake(connection, credentials));
    connection.channel().config().setAutoRead(true);
    return version;
  }

  public Future<Reply> query(ByteBuffer sql, StatementShape shape, LocalFiles files) {
    return start(ResultReader.toQuery(shape, files), QUERY, sql);
  }

  /** Gives the statement's number. It stays on the server until it is closed. */
  public Future<Integer> prepare(ByteBuffer sql, StatementShape shape) {
    return start(new PrepareReader(shape), PREPARE, sql);
  }

  /** Runs a prepared statement that has no markers. The server may decline to open a cursor. */
  public Future<Reply> execute(int statement, boolean cursor, StatementShape shape) {
    ByteBuffer body = numbers().putInt(statement).put((byte) (cursor ? 1 : 0)).putInt(1);
    return start(ResultReader.toExecution(shape), EXECUTE, body.flip());
  }

  /** The next rows of the cursor that gave the reply. */
  public Future<Reply> fetch(int statement, int rows, Reply last, StatementShape shape) {
    return start(
        ResultReader.toFetch(shape, last.fields()),
        FETCH,
        numbers().putInt(statement).putInt(rows).flip());
  }

  /** Also closes its cursor. The server does not answer. */
  public void closeStatement(int statement) {
    if (ended == null) {
      command(CLOSE_STATEMENT, numbers().putInt(statement).flip());
    }
  }

  public Future<Reply> allowStacking(boolean allowed, StatementShape shape) {
    return start(
        ResultReader.toExecution(shape),
        SET_OPTION,
        numbers().putShort((short) (allowed ? 0 : 1)).flip());
  }

  /** Whether a write would now be left uncommitted. */
  public boolean holdsWrites() {
    return (status & (IN_TRANSACTION | AUTOCOMMIT)) != AUTOCOMMIT;
  }

  /** Whether the client has sent anything since {@link #settled}. */
  public boolean isDisturbed() {
    return disturbed;
  }

  public void settled() {
    disturbed = false;
  }

  /** Closes the socket, and fails what is open and all that comes later. */
  public void abandon(Throwable reason) {
    ended = ended == null ? reason : ended;
    connection.drop();
    for (ResponseReader<?> request = open.poll(); request != null; request = open.poll()) {
      request.promise.tryFail(ended);
    }
  }

  /** Goes on with the exchange that the last packet belongs to. It must fit one frame. */
  ChannelFuture reply(ByteBuffer body) {
    ByteBuf frame = socket.alloc().ioBuffer(HEADER + body.remaining());
    return socket.writeAndFlush(
        frame.writeMediumLE(body.remaining()).writeByte(sequence++).writeBytes(body));
  }

  private <T> Future<T> start(ResponseReader<T> request, int command, ByteBuffer body) {
    Future<T> answer = await(request);
    if (ended == null) {
      command(command, body);
    }
    return answer;
  }

  private <T> Future<T> await(ResponseReader<T> request) {
    if (ended == null && !connection.channel().isActive()) {
      ended = ClosedConnectionException.INSTANCE;
    }
    if (ended != null) {
      return Future.failedFuture(ended);
    }
    open.add(request);
    return request.promise.future();
  }

  /** A frame that is full is followed by another, which may be empty. */
  private void command(int command, ByteBuffer body) {
    int left = 1 + body.remaining();
    ByteBuf frames = socket.alloc().ioBuffer(left + HEADER * (left / Packet.FULL + 1));
    for (int number = 0, size = Packet.FULL; size == Packet.FULL; number++, left -= size) {
      size = Math.min(left, Packet.FULL);
      frames.writeMediumLE(size).writeByte(number);
      if (number == 0) {
        frames.writeByte(command);
      }
      frames.writeBytes(body.limit(body.position() + size - (number == 0 ? 1 : 0)));
    }
    var unused = socket.writeAndFlush(frames, socket.voidPromise());
  }

  private static ByteBuffer numbers() {
    return ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ResponseReader<?> request = open.peek();
    if (request == null && ended == null) {
      context.fireChannelRead(message);
      return;
    }
    ByteBuf frame = (ByteBuf) message;
    boolean last;
    try {
      last = request != null && isWhole(frame) && deliver(request);
    } catch (RuntimeException | OutOfMemoryError e) {
      abandon(new VertxException("the server's answer cannot be read", e));
      return;
    } finally {
      frame.release();
    }
    if (last && open.poll() != null) {
      Objects.requireNonNull(request).finish();
    }
  }

  private boolean isWhole(ByteBuf frame) {
    int size = frame.readUnsignedMediumLE();
    sequence = frame.readUnsignedByte() + 1;
    packet.append(frame);
    return size < Packet.FULL;
  }

  private boolean deliver(ResponseReader<?> request) {
    try {
      return request.receive(packet, this);
    } finally {
      packet.clear();
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    disturbed = true;
    var unused = context.write(message, promise);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    context.fireExceptionCaught(cause);
    abandon(cause instanceof IOException ? cause : new VertxException(cause));
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    context.fireChannelInactive();
    abandon(ClosedConnectionException.INSTANCE);
  }

  EventLoop loop() {
    return connection.channel().eventLoop();
  }
}
