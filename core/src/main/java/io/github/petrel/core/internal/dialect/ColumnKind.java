package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.TypedText;
import io.github.petrel.core.internal.value.ValueRules;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.JDBCType;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * What a column can hold. Both servers round a fraction into an integer column and cut a time from
 * a date without a word, so with exact values those are refused here. Range and length are left to
 * the server, which reports them, and a declared scale rounds as declared.
 */
public enum ColumnKind {
  WHOLE("an integer column", BigInteger.class),
  DECIMAL("a decimal column", BigDecimal.class),
  FLOAT("a single-precision column", Float.class),
  DOUBLE("a double-precision column", Double.class),
  DATE("a date column", LocalDate.class),
  TIME("a time column", LocalTime.class),
  /** MySQL's time, which may be negative or longer than a day. */
  SPAN("a time column", Duration.class),
  OFFSET_TIME("a time column with a zone", OffsetTime.class),
  WALL("a timestamp column without a zone", LocalDateTime.class),
  INSTANT("a timestamp column with a zone", OffsetDateTime.class),
  YEAR("a year column", Integer.class),
  /** MySQL's bit string, which would get the character codes of a string. */
  BITS("a bit column", BigInteger.class),
  /** PostgreSQL's text, which would get the hex digits of bytes. */
  TEXT("a text column", String.class),
  /** PostgreSQL's bytea, which would read escapes in a string. */
  BYTES("a binary column", byte[].class),
  /** MySQL's binary types, which take a string as its UTF-8 bytes. */
  BLOB("a binary column", byte[].class),
  /** Takes what the server takes. */
  ANY("the column", Object.class);

  private static final Column VALUE = new Column("?", "UNKNOWN", JDBCType.OTHER);
  private static final LocalDate EPOCH = LocalDate.ofEpochDay(0);
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[-+]?(\\d++\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?\\s*");
  private static final Pattern CLOCK = Pattern.compile("(\\d[ T]+[0:.]*|:[0.]*)[1-9]");
  private static final Pattern DAY = Pattern.compile("\\d[-/]\\d+[-/]\\d");
  private static final Pattern OFFSET = Pattern.compile(":[\\d.]+ ?(Z|[-+]\\d)");

  private final String description;
  private final Class<?> holds;

  ColumnKind(String description, Class<?> holds) {
    this.description = description;
    this.holds = holds;
  }

  /** The class of what it holds. */
  public Class<?> holds() {
    return holds;
  }

  /** The class that {@link #fit} makes of a value of this class, with exact values. */
  public Class<?> sent(Class<?> type) {
    boolean converted =
        switch (this) {
          case DECIMAL -> type == Double.class || type == Float.class;
          case WALL -> type == OffsetDateTime.class;
          case INSTANT -> type == LocalDateTime.class || type == LocalDate.class;
          case YEAR -> type == LocalDate.class;
          default -> false;
        };
    return converted ? holds : type;
  }

  /**
   * The value to send for the column.
   *
   * @throws BadInputException if it would not be read back as it is
   */
  public Object fit(Object value, ValueRules rules) {
    if (!rules.exact() && this != BYTES) {
      return value;
    }
    if (this == ANY || value.getClass() == holds) {
      return this == YEAR ? year(value, rules) : value;
    }
    if (value instanceof TypedText typed) {
      return fit(typed.text(), rules);
    }
    return switch (this) {
      case WHOLE, DECIMAL, FLOAT, DOUBLE -> number(value, rules);
      case YEAR -> year(value, rules);
      case BITS -> bits(value, rules);
      case BLOB -> require(value instanceof String || value instanceof UUID, value);
      case TEXT -> require(!(value instanceof byte[]), value);
      case BYTES -> require(false, value);
      default -> value instanceof String text ? timeText(text) : time(value, rules);
    };
  }

  private Object number(Object value, ValueRules rules) {
    boolean whole = value instanceof Long || value instanceof Integer;
    if ((whole && (this == WHOLE || this == DECIMAL))
        || value instanceof Boolean
        || (value instanceof String text && !NUMBER.matcher(text).matches())) {
      return value;
    }
    require(value instanceof Number || value instanceof String, value);
    if (this == DECIMAL && value instanceof Number number && Double.isNaN(number.doubleValue())) {
      return Double.NaN;
    }
    // PostgreSQL keeps only 15 digits when it makes a decimal of a double.
    Object stored = convert(value, holds, value, rules);
    if ((this == FLOAT || this == DOUBLE) && !(value instanceof Float || value instanceof Double)) {
      Class<?> type = value instanceof String ? BigDecimal.class : value.getClass();
      BigDecimal back = new BigDecimal(convert(stored, type, value, rules).toString());
      require(back.compareTo(new BigDecimal(value.toString().strip())) == 0, value);
    }
    return sent(value.getClass()) == holds ? stored : value;
  }

  private Object time(Object value, ValueRules rules) {
    require(value instanceof Temporal || value instanceof Duration, value);
    Object time = value;
    if (this == TIME || this == SPAN) {
      // A java.util.Date that was read from a time column is on the first day of 1970.
      if (value instanceof LocalDateTime || value instanceof OffsetDateTime) {
        LocalDateTime wall = (LocalDateTime) convert(value, LocalDateTime.class, value, rules);
        return require(wall.toLocalDate().equals(EPOCH), value);
      }
      if (value instanceof OffsetTime offsetTime) {
        time = offsetTime.toLocalTime();
      }
    } else {
      require(this == OFFSET_TIME || !isClock(value), value);
    }
    Object stored = convert(time, holds, value, rules);
    Object back = convert(stored, value.getClass(), value, rules);
    if (value instanceof OffsetDateTime instant && back instanceof OffsetDateTime other) {
      if (!instant.isEqual(other)) {
        throw new BadInputException(
            "the clocks of %s show that time twice, and %s cannot tell which is meant"
                .formatted(rules.zone(), description));
      }
    } else {
      require(back.equals(value), value);
    }
    return sent(value.getClass()) == holds ? stored : value;
  }

  private static boolean isClock(Object value) {
    return value instanceof LocalTime || value instanceof OffsetTime || value instanceof Duration;
  }

  /** The server parses the text as it would a literal, but must not drop a part of it. */
  private Object timeText(String text) {
    boolean dropped =
        switch (this) {
          case DATE -> CLOCK.matcher(text).find();
          case TIME, SPAN -> DAY.matcher(text).find() || OFFSET.matcher(text).find();
          case OFFSET_TIME -> DAY.matcher(text).find();
          case WALL -> OFFSET.matcher(text).find();
          default -> false;
        };
    return require(!dropped, text);
  }

  /** The client reads a bit string as a long, which keeps neither a sign nor leading zeros. */
  private Object bits(Object value, ValueRules rules) {
    if (value instanceof byte[] bytes) {
      return require(bytes.length == 1 || (bytes.length > 1 && bytes[0] != 0), value);
    }
    BigInteger number = (BigInteger) convert(value, holds, value, rules);
    require(number.signum() >= 0 || value instanceof Long, value);
    return number;
  }

  /** MySQL reads 1 to 99 as years of this century or the last. */
  private Object year(Object value, ValueRules rules) {
    if (value instanceof LocalDate day) {
      require(day.getDayOfYear() == 1, value);
      return year(day.getYear(), rules);
    }
    if (value instanceof String text && DAY.matcher(text).find()) {
      return year(convert(value, LocalDate.class, value, rules), rules);
    }
    int year = (Integer) convert(value, Integer.class, value, rules);
    require(year == 0 || year > 99, value);
    return year;
  }

  private Object convert(Object from, Class<?> target, Object value, ValueRules rules) {
    try {
      return Objects.requireNonNull(Conversions.read(from, VALUE, target, rules));
    } catch (BadInputException e) {
      String hint = e.getCause() instanceof BadInputException why ? ": " + why.getMessage() : "";
      throw new BadInputException(refusal(value) + hint, e);
    }
  }

  private Object require(boolean exact, Object value) {
    if (!exact) {
      throw new BadInputException(refusal(value));
    }
    return value;
  }

  private String refusal(Object value) {
    return description + " cannot hold this " + value.getClass().getSimpleName();
  }

  /** A bound value as the text that the server reads. */
  public static String text(Object value, ValueRules rules) {
    if (value instanceof TypedText typed) {
      return typed.text();
    }
    return (String) ANY.convert(value, String.class, value, rules);
  }
}
