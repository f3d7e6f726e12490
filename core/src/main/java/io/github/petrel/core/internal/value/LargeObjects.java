package io.github.petrel.core.internal.value;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import org.jspecify.annotations.Nullable;

/** A {@link Blob} or {@link Clob} in memory. */
final class LargeObjects {
  /** Bytes are kept as ISO 8859-1 characters, so that one buffer serves both kinds. */
  private final StringBuilder content;

  private LargeObjects(String content) {
    this.content = new StringBuilder(content);
  }

  static Blob blob(byte[] bytes) {
    return JdbcProxy.of(Blob.class, new LargeObjects(chars(bytes))::call);
  }

  static NClob clob(String text) {
    return JdbcProxy.of(NClob.class, new LargeObjects(text)::call);
  }

  private @Nullable Object call(String name, Object[] arguments) {
    return switch (name) {
      case "length" -> (long) content.length();
      case "getSubString" -> part(arguments);
      case "getBytes" -> bytes(part(arguments));
      case "getCharacterStream" -> new StringReader(part(arguments));
      case "getBinaryStream" -> new ByteArrayInputStream(bytes(part(arguments)));
      case "getAsciiStream" ->
          new ByteArrayInputStream(part(arguments).getBytes(StandardCharsets.UTF_8));
      case "setString", "setBytes" -> set(arguments);
      case "setCharacterStream" -> writer(offset(arguments));
      case "setBinaryStream", "setAsciiStream" -> stream(writer(offset(arguments)));
      case "truncate" -> {
        content.setLength(Math.toIntExact((Long) arguments[0]));
        yield null;
      }
      default -> JdbcProxy.UNSUPPORTED;
    };
  }

  private static int offset(Object[] arguments) {
    // Some drivers let a writer start at 0, and handlers rely on it.
    return Math.max(0, Math.toIntExact((Long) arguments[0] - 1));
  }

  private String part(Object[] arguments) {
    if (arguments.length == 0) {
      return content.toString();
    }
    int from = offset(arguments);
    long length = Math.min(((Number) arguments[1]).longValue(), (long) content.length() - from);
    return content.substring(from, from + (int) length);
  }

  private int set(Object[] arguments) {
    String text = arguments[1] instanceof byte[] bytes ? chars(bytes) : (String) arguments[1];
    if (arguments.length == 4) {
      text = text.substring((int) arguments[2], (int) arguments[2] + (int) arguments[3]);
    }
    content.replace(offset(arguments), offset(arguments) + text.length(), text);
    return text.length();
  }

  private Writer writer(int start) {
    return new Writer() {
      private int at = start;

      @Override
      public void write(char[] chars, int from, int length) {
        content.replace(at, at + length, new String(chars, from, length));
        at += length;
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  private static OutputStream stream(Writer writer) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        writer.write(b & 0xff);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        writer.write(new String(bytes, from, length, StandardCharsets.ISO_8859_1));
      }
    };
  }

  private static String chars(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private static byte[] bytes(String chars) {
    return chars.getBytes(StandardCharsets.ISO_8859_1);
  }
}
