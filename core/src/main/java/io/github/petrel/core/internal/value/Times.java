package io.github.petrel.core.internal.value;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Conversions between dates and times. A wall time is meant in the configured zone. */
final class Times {
  private static final LocalDate EPOCH = LocalDate.ofEpochDay(0);
  private static final Pattern SPAN =
      Pattern.compile("(?:(-?\\d+) days? ?)?(?:([-+]?)(\\d+):(\\d\\d):(\\d\\d(?:\\.\\d+)?))?");
  private static final Pattern OFFSET = Pattern.compile("(.*:[\\d.]+)(Z|[-+][\\d:]+)");

  private Times() {}

  static boolean isTime(Class<?> type) {
    return java.util.Date.class.isAssignableFrom(type)
        || type == LocalDateTime.class
        || type == LocalDate.class
        || type == LocalTime.class
        || type == Instant.class
        || type == OffsetDateTime.class
        || type == ZonedDateTime.class
        || type == OffsetTime.class
        || type == Duration.class;
  }

  static Object convert(Object cell, Column column, Class<?> target, ValueRules rules) {
    ZoneId zone = rules.zone();
    Object time = cell;
    if (cell instanceof String text) {
      time = target == Duration.class ? span(text) : parse(text.strip());
    } else if (cell instanceof Number year && column.typeName().equals("YEAR")) {
      time = LocalDate.of(year.intValue(), 1, 1);
    }
    if (time.getClass() == target) {
      return time;
    }
    if (target == LocalDateTime.class) {
      return wall(time, zone);
    }
    if (target == LocalDate.class) {
      return day(time, rules);
    }
    if (target == LocalTime.class) {
      return clock(time, rules);
    }
    if (target == Duration.class) {
      return Duration.ofNanos(timeOfDay(time).toNanoOfDay());
    }
    if (target == Instant.class) {
      return zoned(time, rules).toInstant();
    }
    if (target == OffsetDateTime.class) {
      return time instanceof OffsetTime clock
          ? clock.atDate(EPOCH)
          : zoned(time, rules).toOffsetDateTime();
    }
    if (target == ZonedDateTime.class) {
      return zoned(time, rules);
    }
    if (target == OffsetTime.class) {
      return clock(time, rules).atOffset(zone.getRules().getOffset(Instant.EPOCH));
    }
    return LegacyTimes.convert(time, target, rules);
  }

  /** Reads a date, a time or both as the servers and ISO 8601 write them. */
  static Object parse(String text) {
    if (text.endsWith("infinity")) {
      return text.startsWith("-") ? LocalDateTime.MIN : LocalDateTime.MAX;
    }
    if (text.indexOf(':') < 0 || text.matches("\\S+ [-+].*")) {
      // pgjdbc writes a day with an offset.
      return LocalDate.parse(text.replaceFirst(" [-+].*", ""));
    }
    Matcher offset = OFFSET.matcher(text);
    boolean zoned = offset.matches();
    String local = (zoned ? offset.group(1) : text).replace(' ', 'T');
    if (local.indexOf('T') < 0) {
      LocalTime time = LocalTime.parse(local);
      return zoned ? time.atOffset(ZoneOffset.of(offset.group(2))) : time;
    }
    LocalDateTime wall = LocalDateTime.parse(local);
    return zoned ? wall.atOffset(ZoneOffset.of(offset.group(2))) : wall;
  }

  private static Duration span(String text) {
    Matcher parts = SPAN.matcher(text);
    if (text.isEmpty() || !parts.matches()) {
      return Duration.parse(text);
    }
    Duration days = Duration.ofDays(parts.group(1) == null ? 0 : Long.parseLong(parts.group(1)));
    if (parts.group(3) == null) {
      return days;
    }
    return days.plus(
        Duration.parse(
            "%sPT%sH%sM%sS"
                .formatted(parts.group(2), parts.group(3), parts.group(4), parts.group(5))));
  }

  /** The clients give PostgreSQL's infinities as the greatest and least value of each class. */
  static int infinity(Object time) {
    if (time.equals(LocalDateTime.MAX)
        || time.equals(OffsetDateTime.MAX)
        || time.equals(LocalDate.MAX)) {
      return 1;
    }
    if (time.equals(LocalDateTime.MIN)
        || time.equals(OffsetDateTime.MIN)
        || time.equals(LocalDate.MIN)) {
      return -1;
    }
    return 0;
  }

  static LocalDateTime wall(Object time, ZoneId zone) {
    int infinity = infinity(time);
    if (infinity != 0) {
      return infinity > 0 ? LocalDateTime.MAX : LocalDateTime.MIN;
    }
    if (time instanceof LocalDateTime wall) {
      return wall;
    }
    if (time instanceof OffsetDateTime instant) {
      return instant.atZoneSameInstant(zone).toLocalDateTime();
    }
    if (time instanceof LocalDate day) {
      return day.atStartOfDay();
    }
    return EPOCH.atTime(timeOfDay(time));
  }

  /** Of a repeated hour it takes the second, as the JDBC drivers do. */
  static ZonedDateTime zoned(Object time, ValueRules rules) {
    ZoneId zone = zoneFor(time, rules);
    if (infinity(time) != 0) {
      throw new BadInputException("it is infinite");
    }
    if (time instanceof OffsetDateTime instant) {
      return instant.atZoneSameInstant(zone);
    }
    if (time instanceof OffsetTime offsetTime) {
      return offsetTime.atDate(EPOCH).atZoneSameInstant(zone);
    }
    if (time instanceof LocalDate day) {
      return day.atStartOfDay(zone);
    }
    LocalDateTime wall = wall(time, zone);
    ZonedDateTime zoned = wall.atZone(zone).withLaterOffsetAtOverlap();
    if (rules.exact() && !zoned.toLocalDateTime().equals(wall)) {
      throw new BadInputException("the clocks of " + zone + " skip that time");
    }
    return zoned;
  }

  static ZoneId zoneFor(Object time, ValueRules rules) {
    return time instanceof LocalDateTime || time instanceof OffsetDateTime
        ? rules.zone()
        : rules.dayZone();
  }

  /** The time of day; unless that must be exact, also of a value that has more. */
  static LocalTime clock(Object time, ValueRules rules) {
    if (rules.exact() || time instanceof Duration) {
      return timeOfDay(time);
    }
    return time instanceof OffsetTime clock
        ? clock.toLocalTime()
        : wall(time, rules.zone()).toLocalTime();
  }

  static LocalDate day(Object time, ValueRules rules) {
    if (rules.exact() && (time instanceof LocalTime || time instanceof Duration)) {
      throw new BadInputException("it has no date");
    }
    LocalDateTime wall =
        wall(time instanceof OffsetTime && !rules.exact() ? EPOCH : time, rules.zone());
    if (rules.exact() && infinity(wall) == 0 && !wall.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      throw new BadInputException("the time of day would be lost");
    }
    return wall.toLocalDate();
  }

  static LocalTime timeOfDay(Object time) {
    if (time instanceof LocalTime local) {
      return local;
    }
    if (time instanceof Duration span) {
      return LocalTime.ofNanoOfDay(span.toNanos());
    }
    throw new BadInputException("it is not a plain time of day");
  }
}
