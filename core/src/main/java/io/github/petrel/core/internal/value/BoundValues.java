package io.github.petrel.core.internal.value;

import io.github.petrel.core.internal.value.Driver.Trait;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Set;
import java.util.UUID;
import org.apache.ibatis.type.JdbcType;
import org.jspecify.annotations.Nullable;

/** Java values as bound values. Only known classes pass, so nothing is sent as its toString. */
final class BoundValues {
  private static final Set<Class<?>> AS_THEY_ARE =
      Set.of(
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigDecimal.class,
          BigInteger.class,
          UUID.class,
          LocalDate.class,
          LocalTime.class,
          OffsetTime.class,
          LocalDateTime.class,
          Duration.class,
          TypedText.class,
          TypedNull.class,
          ValueList.class,
          OpenTime.class);
  private static final Column PARAMETER = new Column("?", "UNKNOWN", JDBCType.OTHER);

  private BoundValues() {}

  /** The value of a marker. */
  static Object of(@Nullable Object value, ValueRules rules) {
    Object bound = plain(value, rules);
    boolean open =
        value instanceof java.util.Date || value instanceof Instant || value instanceof Calendar;
    return open && rules.has(Trait.OPEN_TIMES) ? new OpenTime(bound) : bound;
  }

  /** A value whose type does not depend on its place. */
  static Object plain(@Nullable Object value, ValueRules rules) {
    if (value == null) {
      return new TypedNull(Types.OTHER);
    }
    if (value instanceof String text) {
      return wellFormed(text);
    }
    if (value instanceof Long
        || value instanceof Integer
        || AS_THEY_ARE.contains(value.getClass())) {
      return value;
    }
    try {
      return converted(value, rules);
    } catch (SQLException | IOException | DateTimeException e) {
      throw new BadInputException("a " + value.getClass().getName() + " could not be bound", e);
    }
  }

  /** Half a surrogate pair has no UTF-8 form, and would be stored as a question mark. */
  private static String wellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSurrogate(c)
          && (++i == text.length() || !Character.isSurrogatePair(c, text.charAt(i)))) {
        throw new BadInputException("a String holds half of a surrogate pair");
      }
    }
    return text;
  }

  private static Object converted(Object value, ValueRules rules) throws SQLException, IOException {
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (value instanceof java.util.Date date) {
      return LegacyTimes.bind(date, rules.zone());
    }
    if (value instanceof Instant instant) {
      return OffsetDateTime.ofInstant(instant, rules.zone());
    }
    if (value instanceof OffsetDateTime time) {
      return Times.infinity(time) != 0 ? time : converted(time.toInstant(), rules);
    }
    if (value instanceof ZonedDateTime time) {
      return converted(time.toInstant(), rules);
    }
    if (value instanceof Calendar calendar) {
      return converted(calendar.getTime(), rules);
    }
    if (value instanceof Character || value instanceof CharSequence) {
      return wellFormed(value.toString());
    }
    if (value instanceof InputStream stream) {
      return stream.readAllBytes();
    }
    if (value instanceof Reader reader) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return wellFormed(text.toString());
    }
    if (value instanceof Blob blob) {
      return converted(blob.getBinaryStream(), rules);
    }
    if (value instanceof Clob clob) {
      return converted(clob.getCharacterStream(), rules);
    }
    if (value instanceof SQLXML xml) {
      return rules.driver().xml(xml.getString());
    }
    if (value instanceof ArrayView array) {
      return array.literal();
    }
    if (value instanceof java.sql.Array array) {
      return ArrayLiterals.bind(array.getBaseTypeName(), array.getArray(), rules);
    }
    if (value.getClass().isArray()) {
      return ArrayLiterals.bind(null, value, rules);
    }
    if (PgObjects.isPgObject(value.getClass())) {
      return PgObjects.bind(value);
    }
    throw new BadInputException(
        "a " + value.getClass().getName() + " cannot be bound; give it a TypeHandler");
  }

  /** As {@code setObject} with a type: the caller asks for the conversion. */
  static Object of(@Nullable Object value, int jdbcType, ValueRules rules) {
    if (value == null) {
      return new TypedNull(jdbcType);
    }
    Object bound = plain(value, rules);
    if (bound instanceof TypedNull) {
      return bound;
    }
    try {
      Object cast = cast(bound, jdbcType, rules);
      boolean timed =
          jdbcType == Types.DATE || jdbcType == Types.TIME || jdbcType == Types.TIMESTAMP;
      return timed && rules.has(Trait.OPEN_TIMES) && value instanceof java.util.Date
          ? new OpenTime(cast)
          : cast;
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw new BadInputException(
          "a "
              + value.getClass().getName()
              + " does not fit JDBC type "
              + JdbcType.forCode(jdbcType),
          e);
    }
  }

  private static Object cast(Object bound, int jdbcType, ValueRules rules) {
    ZoneId zone = rules.zone();
    boolean dated = bound instanceof OffsetDateTime || bound instanceof LocalDateTime;
    return switch (jdbcType) {
      case Types.CHAR,
          Types.VARCHAR,
          Types.LONGVARCHAR,
          Types.NCHAR,
          Types.NVARCHAR,
          Types.LONGNVARCHAR,
          Types.CLOB,
          Types.NCLOB ->
          text(bound, rules);
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> whole(bound, rules);
      case Types.NUMERIC, Types.DECIMAL ->
          Numbers.convert(bound, PARAMETER, BigDecimal.class, rules);
      case Types.REAL, Types.FLOAT, Types.DOUBLE ->
          bound instanceof Number ? bound : Numbers.convert(bound, PARAMETER, Double.class, rules);
      case Types.BOOLEAN -> Numbers.truth(bound, rules);
      case Types.BIT -> rules.has(Trait.BIT_IS_TRUTH) ? Numbers.truth(bound, rules) : bound;
      case Types.DATE -> dated ? Times.wall(bound, zone).toLocalDate() : parsed(bound);
      case Types.TIME -> dated ? Times.wall(bound, zone).toLocalTime() : parsed(bound);
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> parsed(bound);
      default -> bound;
    };
  }

  private static String text(Object bound, ValueRules rules) {
    if (bound instanceof TypedText typed) {
      return typed.text();
    }
    return bound instanceof Boolean ? bound.toString() : Texts.of(bound, rules);
  }

  /** The column checks the range; an unsigned one holds more than its JDBC type's name says. */
  private static Object whole(Object bound, ValueRules rules) {
    if (bound instanceof Integer
        || bound instanceof Short
        || bound instanceof Byte
        || bound instanceof BigInteger) {
      return bound;
    }
    return Numbers.convert(bound, PARAMETER, Long.class, rules);
  }

  private static Object parsed(Object bound) {
    return bound instanceof String text ? Times.parse(text) : bound;
  }
}
