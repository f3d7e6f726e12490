package io.github.petrel.types;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;

/** Boundary values of each Java type that needs no handler. The JVM's zone is Europe/Berlin. */
final class Samples {
  static final LocalDateTime SKIPPED = LocalDateTime.parse("2024-03-31T02:30");
  static final LocalDateTime REPEATED = LocalDateTime.parse("2024-10-27T02:30");
  static final Instant FIRST_OF_TWO = Instant.parse("2024-10-27T00:30:00Z");
  static final Instant SECOND_OF_TWO = Instant.parse("2024-10-27T01:30:00Z");

  /** A Java type and its values. */
  record Row(String name, Class<?> type, List<?> values) {}

  private Samples() {}

  static List<Row> numbers() {
    return List.of(
        row(Boolean.class, true, false),
        row(Byte.class, (byte) 1, Byte.MIN_VALUE, Byte.MAX_VALUE),
        row(Short.class, (short) 1, Short.MIN_VALUE, Short.MAX_VALUE),
        row(Integer.class, 1, 2024, 16_777_217, Integer.MIN_VALUE, Integer.MAX_VALUE),
        row(
            Long.class,
            1L,
            2024L,
            4_294_967_297L,
            1_000_000_000_000_000_000L,
            Long.MIN_VALUE,
            Long.MAX_VALUE),
        row(
            BigInteger.class,
            BigInteger.ONE,
            BigInteger.TWO.pow(64).subtract(BigInteger.ONE),
            BigInteger.TEN.pow(30).negate().add(BigInteger.ONE)),
        row(Float.class, 1f, 0.1f, -1.5f, 16_777_216f, Float.MAX_VALUE, Float.NaN),
        row(
            Double.class,
            1d,
            0.1 + 0.2,
            -1.5,
            Double.MAX_VALUE,
            Double.NaN,
            Double.NEGATIVE_INFINITY),
        row(
            BigDecimal.class,
            BigDecimal.ONE,
            new BigDecimal("-1.50"),
            new BigDecimal("1E+3"),
            new BigDecimal("12345678901234567890.123456789")));
  }

  static List<Row> times() {
    List<Instant> instants =
        List.of(
            Instant.parse("2024-02-28T23:00:00Z"),
            Instant.parse("1969-12-31T23:59:59.999Z"),
            FIRST_OF_TWO,
            SECOND_OF_TWO,
            Instant.parse("9999-12-31T20:00:00.001Z"));
    ZoneId tokyo = ZoneId.of("Asia/Tokyo");
    return List.of(
        row(
            LocalDate.class,
            LocalDate.of(2024, 1, 1),
            LocalDate.of(2024, 2, 29),
            LocalDate.of(1000, 1, 1),
            LocalDate.of(9999, 12, 31),
            LocalDate.MAX),
        row(LocalTime.class, LocalTime.MIDNIGHT, LocalTime.parse("23:59:59.999999")),
        row(
            LocalDateTime.class,
            LocalDateTime.parse("2024-02-29T00:00"),
            LocalDateTime.parse("9999-12-31T23:59:59.999999"),
            SKIPPED,
            REPEATED,
            LocalDateTime.MIN,
            LocalDateTime.MAX),
        mapped("Instant", Instant.class, instants, instant -> instant),
        mapped(
            "OffsetDateTime",
            OffsetDateTime.class,
            instants,
            at -> at.atZone(tokyo).toOffsetDateTime()),
        mapped("ZonedDateTime", ZonedDateTime.class, instants, at -> at.atZone(tokyo)),
        row(
            OffsetTime.class,
            OffsetTime.parse("10:15:30.5+01:00"),
            OffsetTime.parse("10:15-05:30")),
        row(
            Duration.class,
            Duration.ofMinutes(90),
            Duration.ofDays(31),
            Duration.ofMillis(-59_500),
            Duration.ofDays(4000)),
        mapped("java.util.Date", Date.class, instants, Date::from),
        mapped("java.sql.Timestamp", Timestamp.class, instants, Timestamp::from),
        mapped(
            "java.sql.Date",
            java.sql.Date.class,
            List.of("2024-01-01", "1000-03-01"),
            java.sql.Date::valueOf),
        mapped(
            "java.sql.Time",
            java.sql.Time.class,
            List.of("00:00:00", "23:59:59"),
            java.sql.Time::valueOf));
  }

  static List<Row> others() {
    byte[] every = new byte[256];
    for (int i = 0; i < every.length; i++) {
      every[i] = (byte) i;
    }
    return List.of(
        row(String.class, "calm", "{a,\"b", "it's a \\x41 ? $1 ", "海燕 \uD83D\uDC26", "a\0b"),
        row(Character.class, 'x', '燕'),
        row(UUID.class, UUID.fromString("123e4567-e89b-12d3-a456-426614174000"), new UUID(-1, -1)),
        new Row(
            "byte[]", byte[].class, List.of(every, new byte[0], new byte[] {1}, new byte[] {0, 1})),
        row(Buffer.class, Buffer.buffer(every), Buffer.buffer(), Buffer.buffer("\1")),
        row(JsonObject.class, new JsonObject(), JsonObject.of("a", "\"燕\\", "b", JsonArray.of(1))),
        row(JsonArray.class, new JsonArray(), JsonArray.of(Long.MAX_VALUE, "x", true)));
  }

  /** Whether what was read is the value: the same number, or the same instant in any zone. */
  static boolean same(Object written, Object read) {
    if (written instanceof BigDecimal decimal && read instanceof BigDecimal other) {
      return decimal.compareTo(other) == 0;
    }
    if (written instanceof OffsetDateTime time && read instanceof OffsetDateTime other) {
      return time.isEqual(other);
    }
    if (written instanceof ZonedDateTime time && read instanceof ZonedDateTime other) {
      return time.isEqual(other);
    }
    if (written instanceof OffsetTime time && read instanceof OffsetTime other) {
      return time.isEqual(other);
    }
    return Objects.deepEquals(written, read);
  }

  private static Row row(Class<?> type, Object... values) {
    return new Row(type.getSimpleName(), type, List.of(values));
  }

  private static <S, T> Row mapped(String name, Class<T> type, List<S> from, Function<S, T> make) {
    return new Row(name, type, from.stream().map(make).toList());
  }
}
