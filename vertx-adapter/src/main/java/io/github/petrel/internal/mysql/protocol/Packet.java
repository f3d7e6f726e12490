package io.github.petrel.internal.mysql.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.vertx.mysqlclient.MySQLException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** The payload of one message from the server, and a place in it. It is used again for the next. */
final class Packet {
  /** A message of this size or more goes on in the next frame. */
  static final int FULL = 0xFFFFFF;

  static final int OK = 0x00;
  static final int NULL = 0xFB;
  static final int END = 0xFE;
  static final int ERROR = 0xFF;

  private final byte[] small = new byte[4096];

  byte[] bytes = small;
  int at;
  int size;

  void append(ByteBuf frame) {
    int more = frame.readableBytes();
    if (size + more > bytes.length) {
      long room = more == FULL ? 2L * (size + more) : size + more;
      bytes = Arrays.copyOf(bytes, (int) Math.min(room, Integer.MAX_VALUE - 8));
    }
    frame.readBytes(bytes, size, more);
    size += more;
  }

  void clear() {
    bytes = small;
    at = 0;
    size = 0;
  }

  int peek() {
    return bytes[at] & 0xFF;
  }

  /** A row starts with the same byte only if its first cell fills a frame. */
  boolean isEnd() {
    return size > 0 && peek() == END && size < FULL;
  }

  int left() {
    return size - at;
  }

  /** Passes this many bytes, and gives the place of the first. */
  int skip(int length) {
    Objects.checkFromToIndex(at, at + length, size);
    at += length;
    return at - length;
  }

  /** An unsigned number with its low byte first. */
  long fixed(int length) {
    int from = skip(length);
    long value = 0;
    for (int i = length - 1; i >= 0; i--) {
      value = value << 8 | (bytes[from + i] & 0xFF);
    }
    return value;
  }

  int oneByte() {
    return bytes[skip(1)] & 0xFF;
  }

  /** A number whose first byte tells its size. */
  long packed() {
    int first = oneByte();
    return switch (first) {
      case 0xFC -> fixed(2);
      case 0xFD -> fixed(3);
      case 0xFE -> fixed(8);
      default -> first;
    };
  }

  int length() {
    return Math.toIntExact(packed());
  }

  byte[] take(int length) {
    int from = skip(length);
    return Arrays.copyOfRange(bytes, from, from + length);
  }

  String text(int length) {
    return new String(bytes, skip(length), length, UTF_8);
  }

  /** The text up to a NUL, which is passed, or to the end. */
  String terminated() {
    int end = at;
    while (end < size && bytes[end] != 0) {
      end++;
    }
    String text = text(end - at);
    at = Math.min(size, end + 1);
    return text;
  }

  /** Reads an error, and has the function word it. One before the login has no SQLSTATE. */
  MySQLException error(UnaryOperator<String> wording) {
    skip(1);
    int code = (int) fixed(2);
    String state = left() > 5 && peek() == '#' ? text(6).substring(1) : "HY000";
    return new MySQLException(wording.apply(text(left())), code, state);
  }
}
