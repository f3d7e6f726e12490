package io.github.petrel.core.internal.value;

import java.sql.JDBCType;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.OffsetTime;

/**
 * A bound {@code Date}, {@code Timestamp} or {@code Instant} on PostgreSQL. pgjdbc leaves its type
 * to the server, so beside a {@code date} it is a day.
 *
 * @param time an OffsetDateTime, a LocalDate or a LocalTime
 */
public record OpenTime(Object time) {
  /** The bound value without this mark. */
  public static Object strip(Object bound) {
    return bound instanceof OpenTime open ? open.time : bound;
  }

  /** What the server makes of it for a type with this class. */
  public Object as(Class<?> type, ValueRules rules) {
    if (type == time.getClass()) {
      return time;
    }
    if (type == String.class) {
      return time instanceof OffsetDateTime ? Texts.of(time, rules) : zonedText(rules);
    }
    if (time instanceof OffsetDateTime instant && type == OffsetTime.class) {
      return instant.toOffsetTime();
    }
    return Times.convert(time, new Column("?", "UNKNOWN", JDBCType.OTHER), type, rules.loosely());
  }

  private String zonedText(ValueRules rules) {
    String stamp = Texts.of(Times.zoned(time, rules).toOffsetDateTime(), rules);
    String offset = stamp.replaceFirst("^\\S+ [\\d:.]+", "");
    return Texts.of(time, rules) + (time instanceof LocalDate ? " " : "") + offset;
  }
}
