package io.github.petrel.core.internal.mysql;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.core.internal.value.BadInputException;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a value becomes MySQL text. It writes what Connector/J writes, for a session
 * whose character set is utf8mb4, in which no character ends in a quote or a backslash.
 */
final class Literals extends ByteArrayOutputStream {
  /** Below this, bytes are written as hex digits, which the server's logs can show. */
  private static final int LONG_BYTES = 1024;

  /** Such a text is the same literal in every mode and character set, and ends no comment. */
  private static final Pattern HARMLESS = Pattern.compile("[\\w %.:$-]*+");

  /** What is known of how the server will read a quoted text. */
  enum Quoting {
    BACKSLASHES,
    NO_BACKSLASHES,
    UNKNOWN
  }

  Literals(int size) {
    super(size);
  }

  ByteBuffer written() {
    return ByteBuffer.wrap(buf, 0, count);
  }

  /** Writes a value of a {@code Command}. */
  void literal(@Nullable Object value, Quoting quoting) {
    if (value == null) {
      ascii("NULL");
    } else if (value instanceof String text) {
      text(text, quoting);
    } else if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      ascii(Long.toString(((Number) value).longValue()));
    } else if (value instanceof Boolean truth) {
      write(truth ? '1' : '0');
    } else if (value.getClass() == BigDecimal.class) {
      ascii(((BigDecimal) value).toPlainString());
    } else if (value instanceof Double || value instanceof Float) {
      floating((Number) value);
    } else if (value instanceof byte[] bytes) {
      bytes(bytes, quoting);
    } else if (value instanceof List<?> list) {
      list(list, quoting);
    } else {
      ascii("'" + time(value) + "'");
    }
  }

  private void text(String text, Quoting quoting) {
    if (quoting == Quoting.UNKNOWN && !HARMLESS.matcher(text).matches()) {
      hex("_utf8mb4 ", text.getBytes(UTF_8));
    } else {
      quoted(text.getBytes(UTF_8), quoting);
    }
  }

  private void bytes(byte[] bytes, Quoting quoting) {
    if (bytes.length < LONG_BYTES || quoting == Quoting.UNKNOWN) {
      hex("", bytes);
    } else {
      ascii("_binary");
      quoted(bytes, quoting);
    }
  }

  private void hex(String characterSet, byte[] bytes) {
    ascii(characterSet + "x'" + HexFormat.of().formatHex(bytes) + "'");
  }

  /** A quote is doubled, which is right in every mode. */
  private void quoted(byte[] bytes, Quoting quoting) {
    write('\'');
    int from = 0;
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] == '\'' || (bytes[at] == '\\' && quoting == Quoting.BACKSLASHES)) {
        write(bytes, from, at + 1 - from);
        from = at;
      }
    }
    write(bytes, from, bytes.length - from);
    write('\'');
  }

  private void floating(Number number) {
    if (!Double.isFinite(number.doubleValue())) {
      throw new BadInputException("MySQL has no NaN or infinity");
    }
    String digits = number.toString();
    ascii(digits.contains("E-") ? digits : digits.replace("E", "E+"));
  }

  private void list(List<?> list, Quoting quoting) {
    if (list.isEmpty()) {
      ascii("SELECT NULL FROM DUAL WHERE 1 = 0");
    }
    for (int i = 0; i < list.size(); i++) {
      if (i > 0) {
        write(',');
      }
      literal(list.get(i), quoting);
    }
  }

  private static String time(Object value) {
    if (value instanceof LocalDateTime wall) {
      return wall.toLocalDate() + " " + time(wall.toLocalTime());
    }
    if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (value instanceof LocalDate day) {
      return day.toString();
    }
    throw new BadInputException("a " + value.getClass().getName() + " has no literal");
  }

  private void ascii(String text) {
    writeBytes(text.getBytes(US_ASCII));
  }
}
