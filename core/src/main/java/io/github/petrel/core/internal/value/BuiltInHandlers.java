package io.github.petrel.core.internal.value;

import static java.util.Map.entry;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.ibatis.type.BigDecimalTypeHandler;
import org.apache.ibatis.type.BlobTypeHandler;
import org.apache.ibatis.type.BooleanTypeHandler;
import org.apache.ibatis.type.ByteArrayTypeHandler;
import org.apache.ibatis.type.ByteTypeHandler;
import org.apache.ibatis.type.DateTypeHandler;
import org.apache.ibatis.type.DoubleTypeHandler;
import org.apache.ibatis.type.FloatTypeHandler;
import org.apache.ibatis.type.IntegerTypeHandler;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.LocalDateTimeTypeHandler;
import org.apache.ibatis.type.LocalDateTypeHandler;
import org.apache.ibatis.type.LocalTimeTypeHandler;
import org.apache.ibatis.type.LongTypeHandler;
import org.apache.ibatis.type.ObjectTypeHandler;
import org.apache.ibatis.type.OffsetDateTimeTypeHandler;
import org.apache.ibatis.type.OffsetTimeTypeHandler;
import org.apache.ibatis.type.ShortTypeHandler;
import org.apache.ibatis.type.SqlDateTypeHandler;
import org.apache.ibatis.type.SqlTimeTypeHandler;
import org.apache.ibatis.type.SqlTimestampTypeHandler;
import org.apache.ibatis.type.StringTypeHandler;
import org.apache.ibatis.type.TypeHandler;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.apache.ibatis.type.ZonedDateTimeTypeHandler;
import org.jspecify.annotations.Nullable;

/** The handlers that Petrel adds, and what it knows of MyBatis's own. */
public final class BuiltInHandlers {
  private static final Map<Class<?>, Class<?>> PLAIN =
      Map.ofEntries(
          entry(BooleanTypeHandler.class, Boolean.class),
          entry(ByteTypeHandler.class, Byte.class),
          entry(ShortTypeHandler.class, Short.class),
          entry(IntegerTypeHandler.class, Integer.class),
          entry(LongTypeHandler.class, Long.class),
          entry(FloatTypeHandler.class, Float.class),
          entry(DoubleTypeHandler.class, Double.class),
          entry(BigDecimalTypeHandler.class, BigDecimal.class),
          entry(StringTypeHandler.class, String.class),
          entry(ByteArrayTypeHandler.class, byte[].class),
          entry(LocalDateTypeHandler.class, LocalDate.class),
          entry(LocalTimeTypeHandler.class, LocalTime.class),
          entry(LocalDateTimeTypeHandler.class, LocalDateTime.class),
          entry(OffsetDateTimeTypeHandler.class, OffsetDateTime.class),
          entry(OffsetTimeTypeHandler.class, OffsetTime.class),
          entry(ZonedDateTimeTypeHandler.class, ZonedDateTime.class),
          entry(SqlTimestampTypeHandler.class, Timestamp.class),
          entry(SqlDateTypeHandler.class, java.sql.Date.class),
          entry(SqlTimeTypeHandler.class, Time.class),
          entry(ObjectTypeHandler.class, Object.class));

  private static final List<Class<?>> ARRAY_ELEMENTS =
      List.of(
          boolean.class,
          short.class,
          int.class,
          long.class,
          float.class,
          double.class,
          Boolean.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigDecimal.class,
          String.class,
          UUID.class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class,
          OffsetDateTime.class,
          Instant.class,
          byte[].class);

  private BuiltInHandlers() {}

  /** Call it before users register theirs, which then win. */
  public static void register(TypeHandlerRegistry registry) {
    add(registry, UUID.class);
    add(registry, Duration.class);
    for (Class<?> element : ARRAY_ELEMENTS) {
      add(registry, element.arrayType());
      add(registry, element.arrayType().arrayType());
    }

    // MyBatis's own drop a fraction, further characters, and days before 1582.
    add(registry, BigInteger.class);
    add(registry, Character.class);
    registry.register(char.class, new PlainHandler<>(Character.class, null));
    add(registry, Instant.class);

    // MyBatis's own would read these in the JVM's zone, while a Date is written in Petrel's.
    registry.register(Date.class, JdbcType.DATE, new PlainHandler<>(Date.class, JdbcType.DATE));
    registry.register(Date.class, JdbcType.TIME, new PlainHandler<>(Date.class, JdbcType.TIME));
  }

  private static <T> void add(TypeHandlerRegistry registry, Class<T> type) {
    registry.register(type, new PlainHandler<>(type, null));
  }

  /**
   * The class for whose instances the handler does no more than {@link Conversions#read} and {@link
   * Conversions#bind}, else null.
   */
  public static @Nullable Class<?> plainType(TypeHandler<?> handler) {
    if (handler instanceof PlainHandler<?> plain) {
      return plain.bindsAsItIs() ? plain.type() : null;
    }
    return PLAIN.get(handler.getClass());
  }

  /** As {@link #plainType}, for reading alone. */
  public static @Nullable Class<?> readType(TypeHandler<?> handler) {
    if (handler instanceof PlainHandler<?> plain) {
      return plain.type();
    }
    if (handler.getClass() == DateTypeHandler.class) {
      return Date.class;
    }
    return handler.getClass() == BlobTypeHandler.class ? byte[].class : plainType(handler);
  }
}
