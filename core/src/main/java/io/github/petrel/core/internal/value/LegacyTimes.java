package io.github.petrel.core.internal.value;

import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.TimeZone;

/**
 * {@link Date} and its {@code java.sql} subclasses, as the JDBC drivers treat them. A {@code
 * java.sql.Date} or {@code Time} means what it prints as in the JVM's zone, where it was made.
 */
@SuppressWarnings({"JavaUtilDate", "JavaTimeDefaultTimeZone"})
final class LegacyTimes {
  /** Before 1900 the old and new classes disagree on calendars and offsets, so go by fields. */
  private static final long MODERN_MILLIS = -2_208_816_000_000L;

  // The values by which pgjdbc means infinity.
  private static final long LATEST = 9_223_372_036_825_200_000L;
  private static final long EARLIEST = -9_223_372_036_832_400_000L;

  private LegacyTimes() {}

  static Date convert(Object time, Class<?> target, ValueRules rules) {
    if (target == Timestamp.class) {
      return timestamp(time, rules);
    }
    if (target == Date.class) {
      return new Date(timestamp(time, rules).getTime());
    }
    if (target == java.sql.Date.class) {
      return new java.sql.Date(
          timestamp(Times.day(time, rules), rules.in(ZoneId.systemDefault())).getTime());
    }
    if (target == Time.class) {
      Object clock = time instanceof OffsetTime ? time : Times.clock(time, rules);
      return new Time(timestamp(clock, rules.in(ZoneId.systemDefault())).getTime());
    }
    throw new BadInputException("there is no such conversion");
  }

  private static Timestamp timestamp(Object time, ValueRules rules) {
    int infinity = Times.infinity(time);
    if (infinity != 0) {
      return new Timestamp(infinity > 0 ? LATEST : EARLIEST);
    }
    ZonedDateTime zoned = Times.zoned(time, rules);
    long millis = zoned.toInstant().toEpochMilli();
    if (millis < MODERN_MILLIS) {
      Calendar fields = new GregorianCalendar(TimeZone.getTimeZone(zoned.getZone()));
      fields.clear();
      fields.setLenient(!rules.exact());
      int year = zoned.getYear();
      fields.set(Calendar.ERA, year > 0 ? GregorianCalendar.AD : GregorianCalendar.BC);
      fields.set(
          year > 0 ? year : 1 - year,
          zoned.getMonthValue() - 1,
          zoned.getDayOfMonth(),
          zoned.getHour(),
          zoned.getMinute(),
          zoned.getSecond());
      millis = fields.getTimeInMillis();
    }
    Timestamp timestamp = new Timestamp(millis);
    timestamp.setNanos(zoned.getNano());
    return timestamp;
  }

  static Object bind(Date date, ZoneId zone) {
    if (date instanceof java.sql.Date) {
      return inZone(date, ZoneId.systemDefault()).toLocalDate();
    }
    if (date instanceof Time) {
      return inZone(date, ZoneId.systemDefault()).toLocalTime();
    }
    return inZone(date, zone);
  }

  static OffsetDateTime inZone(Date date, ZoneId zone) {
    long millis = date.getTime();
    if (millis == LATEST || millis == EARLIEST) {
      return millis > 0 ? OffsetDateTime.MAX : OffsetDateTime.MIN;
    }
    int nanos =
        date instanceof Timestamp exact
            ? exact.getNanos()
            : Math.floorMod(millis, 1000) * 1_000_000;
    if (millis >= MODERN_MILLIS) {
      return OffsetDateTime.ofInstant(
          Instant.ofEpochSecond(Math.floorDiv(millis, 1000), nanos), zone);
    }
    Calendar fields = new GregorianCalendar(TimeZone.getTimeZone(zone));
    fields.setTimeInMillis(millis);
    int year = fields.get(Calendar.YEAR);
    return ZonedDateTime.of(
            fields.get(Calendar.ERA) == GregorianCalendar.AD ? year : 1 - year,
            fields.get(Calendar.MONTH) + 1,
            fields.get(Calendar.DAY_OF_MONTH),
            fields.get(Calendar.HOUR_OF_DAY),
            fields.get(Calendar.MINUTE),
            fields.get(Calendar.SECOND),
            nanos,
            zone)
        .toOffsetDateTime();
  }
}
