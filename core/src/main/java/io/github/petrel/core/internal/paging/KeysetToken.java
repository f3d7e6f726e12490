package io.github.petrel.core.internal.paging;

import io.github.petrel.core.internal.sql.Bounds;
import io.github.petrel.core.internal.value.BadInputException;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a keyset's position, in base64url: a version byte; for each value a type byte,
 * a four-byte length and its text in UTF-8; and a CRC-32 of all that and the sort's signature.
 */
public final class KeysetToken {
  private static final byte VERSION = 1;

  private record ValueType(Class<?> type, Function<String, Object> parse) {}

  /** A type's byte is its index, so new types go at the end. */
  private static final List<ValueType> TYPES =
      List.of(
          new ValueType(Boolean.class, Boolean::valueOf),
          new ValueType(Byte.class, Byte::valueOf),
          new ValueType(Short.class, Short::valueOf),
          new ValueType(Integer.class, Integer::valueOf),
          new ValueType(Long.class, Long::valueOf),
          new ValueType(Float.class, Float::valueOf),
          new ValueType(Double.class, Double::valueOf),
          new ValueType(BigDecimal.class, KeysetToken::decimal),
          new ValueType(String.class, text -> text),
          new ValueType(UUID.class, UUID::fromString),
          new ValueType(byte[].class, text -> Base64.getDecoder().decode(text)),
          new ValueType(LocalDate.class, LocalDate::parse),
          new ValueType(LocalTime.class, LocalTime::parse),
          new ValueType(OffsetTime.class, OffsetTime::parse),
          new ValueType(LocalDateTime.class, LocalDateTime::parse),
          new ValueType(OffsetDateTime.class, OffsetDateTime::parse),
          new ValueType(Duration.class, Duration::parse));

  private KeysetToken() {}

  public static String write(KeysetSort sort, List<@Nullable Object> cells) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(VERSION);
    for (Object cell : cells) {
      int type =
          IntStream.range(0, TYPES.size())
              .filter(i -> TYPES.get(i).type().isInstance(cell))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "a keyset's sort column holds NULL or an unsupported type"));
      byte[] text = text(Objects.requireNonNull(cell)).getBytes(StandardCharsets.UTF_8);
      out.writeBytes(
          ByteBuffer.allocate(5 + text.length)
              .put((byte) type)
              .putInt(text.length)
              .put(text)
              .array());
    }
    out.writeBytes(
        ByteBuffer.allocate(4).putInt(checksum(out.toByteArray(), out.size(), sort)).array());
    return encode(out.toByteArray());
  }

  /** One value for each of the sort's columns. */
  public static List<Object> read(KeysetSort sort, String token) {
    try {
      byte[] bytes = Base64.getUrlDecoder().decode(token);
      ByteBuffer in = ByteBuffer.wrap(bytes, 0, bytes.length - 4);
      boolean intact =
          in.get() == VERSION
              && encode(bytes).equals(token)
              && ByteBuffer.wrap(bytes).getInt(in.limit()) == checksum(bytes, in.limit(), sort);
      List<Object> values = new ArrayList<>();
      while (intact && in.hasRemaining()) {
        ValueType type = TYPES.get(in.get());
        int length = in.getInt();
        values.add(
            type.parse().apply(new String(bytes, in.position(), length, StandardCharsets.UTF_8)));
        in.position(in.position() + length);
      }
      if (values.size() != sort.keys().size()) {
        throw damaged(null);
      }
      return values;
    } catch (RuntimeException e) {
      throw e instanceof BadInputException refusal ? refusal : damaged(e);
    }
  }

  private static String text(Object cell) {
    if (cell instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    return cell instanceof BigDecimal decimal ? decimal.toPlainString() : cell.toString();
  }

  /** An exponent would let a short token stand for a number of any length. */
  private static BigDecimal decimal(String text) {
    if (text.length() > Bounds.MOST_DIGITS || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      throw damaged(null);
    }
    return new BigDecimal(text);
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private static int checksum(byte[] bytes, int length, KeysetSort sort) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, length);
    checksum.update(sort.signature().getBytes(StandardCharsets.UTF_8));
    return (int) checksum.getValue();
  }

  private static BadInputException damaged(@Nullable Throwable cause) {
    return new BadInputException(
        "the page token is damaged, or is for another sort or a newer version", cause);
  }
}
