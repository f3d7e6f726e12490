package io.github.petrel.internal.mysql.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.core.internal.value.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a query, in which each cell is text. */
final class TextRows {
  private static final int LONG_DIGITS = 18;

  private TextRows() {}

  static @Nullable Object[] read(Packet row, Field[] fields, ColumnRules rules) {
    @Nullable Object[] cells = new Object[fields.length];
    for (int i = 0; i < cells.length; i++) {
      if (row.peek() == Packet.NULL) {
        row.skip(1);
      } else {
        cells[i] = cell(row, fields[i], rules);
      }
    }
    return cells;
  }

  /** Reads a cell that is not null. */
  static @Nullable Object cell(Packet row, Field field, ColumnRules rules) {
    int length = row.length();
    int from = row.skip(length);
    int to = from + length;
    byte[] bytes = row.bytes;
    return switch (field.kind) {
      case TEXT -> new String(bytes, from, length, UTF_8);
      case BYTE, SHORT, INT, LONG, UNSIGNED_LONG -> whole(bytes, from, to, field);
      case DECIMAL -> decimal(bytes, from, to);
      case FLOAT -> (Object) Float.valueOf(new String(bytes, from, length, US_ASCII));
      case DOUBLE -> (Object) Double.valueOf(new String(bytes, from, length, US_ASCII));
      case BYTES -> Arrays.copyOfRange(bytes, from, to);
      case BITS -> bits(bytes, from, to);
      case DATE, DATETIME -> dated(bytes, from, to, field, rules);
      case TIME -> span(bytes, from, to);
    };
  }

  private static Object whole(byte[] bytes, int from, int to, Field field) {
    boolean negative = from < to && bytes[from] == '-';
    long size = digits(bytes, negative ? from + 1 : from, to);
    long value = negative ? -size : size;
    Object cell = field.whole(value);
    // The server may give a function a type that is too small for its value.
    return cell instanceof BigDecimal || ((Number) cell).longValue() == value
        ? cell
        : (Object) value;
  }

  private static BigDecimal decimal(byte[] bytes, int from, int to) {
    if (to - from > LONG_DIGITS) {
      return new BigDecimal(new String(bytes, from, to - from, US_ASCII));
    }
    boolean negative = bytes[from] == '-';
    long unscaled = 0;
    int scale = 0;
    for (int at = negative ? from + 1 : from; at < to; at++) {
      if (bytes[at] == '.') {
        scale = to - at - 1;
      } else {
        unscaled = 10 * unscaled + digit(bytes[at]);
      }
    }
    return BigDecimal.valueOf(negative ? -unscaled : unscaled, scale);
  }

  private static Long bits(byte[] bytes, int from, int to) {
    long bits = 0;
    for (int at = from; at < to; at++) {
      bits = bits << 8 | (bytes[at] & 0xFF);
    }
    return bits;
  }

  /** As {@code 2020-01-31}, perhaps with {@code 23:59:59} and a fraction. */
  private static @Nullable Object dated(
      byte[] bytes, int from, int to, Field field, ColumnRules rules) {
    long micros = to - from > 10 ? micros(bytes, from + 11, to) : 0;
    return Dates.cell(
        (int) digits(bytes, from, from + 4),
        (int) digits(bytes, from + 5, from + 7),
        (int) digits(bytes, from + 8, from + 10),
        micros,
        field,
        rules);
  }

  private static Duration span(byte[] bytes, int from, int to) {
    boolean negative = bytes[from] == '-';
    long micros = micros(bytes, negative ? from + 1 : from, to);
    return Duration.of(negative ? -micros : micros, ChronoUnit.MICROS);
  }

  /** Reads {@code 838:59:59.5}. */
  private static long micros(byte[] bytes, int from, int to) {
    int colon = bytes[from + 2] == ':' ? from + 2 : from + 3;
    long minutes = 60 * digits(bytes, from, colon) + digits(bytes, colon + 1, colon + 3);
    long micros = 60 * minutes + digits(bytes, colon + 4, colon + 6);
    for (int at = colon + 7; at < colon + 13; at++) {
      micros = 10 * micros + (at < to ? digit(bytes[at]) : 0);
    }
    return micros;
  }

  /** An unsigned 64-bit number overflows into the sign. */
  private static long digits(byte[] bytes, int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      value = 10 * value + digit(bytes[at]);
    }
    return value;
  }

  private static int digit(byte character) {
    if (character < '0' || character > '9') {
      throw new BadInputException("a cell does not have its column's type; select it as text");
    }
    return character - '0';
  }
}
