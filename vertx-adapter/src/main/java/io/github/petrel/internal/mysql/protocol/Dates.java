package io.github.petrel.internal.mysql.protocol;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes cells of MySQL's dates, which may be zero or name a day that does not exist. */
final class Dates {
  private Dates() {}

  static @Nullable Object cell(
      int year, int month, int day, long micros, Field field, ColumnRules rules) {
    boolean timed = field.kind == Field.Kind.DATETIME;
    boolean zero = year == 0 && month == 0 && day == 0 && micros == 0;
    if (zero && rules.zeroDates() != ColumnRules.ZeroDates.TEXT) {
      return rules.zeroDates() == ColumnRules.ZeroDates.NULL
          ? null
          : cell(1, 1, 1, 0, field, rules);
    }
    LocalTime time = LocalTime.ofNanoOfDay(1000 * micros);
    if (month == 0 || day == 0 || day > Month.of(month).length(Year.isLeap(year))) {
      return String.format(Locale.ROOT, "%04d-%02d-%02d", year, month, day)
          + (timed ? " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time) : "");
    }
    LocalDate date = LocalDate.of(year, month, day);
    return timed ? date.atTime(time) : date;
  }
}
