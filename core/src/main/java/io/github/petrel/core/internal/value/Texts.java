package io.github.petrel.core.internal.value;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** A cell as the text that the JDBC driver's {@code getString} gives. */
public final class Texts {
  private Texts() {}

  static String of(Object cell, Column column, ValueRules rules) {
    if (cell instanceof Number && column.typeName().equals("YEAR")) {
      return cell + "-01-01";
    }
    String text = of(cell, rules);
    if (column.digits() == 0 || column.typeName().equals("BIT")) {
      return text;
    }
    // MySQL fills a number with zeros in front, and the fraction of a time at its end.
    int point = text.indexOf('.');
    if (cell instanceof Number) {
      return "0".repeat(Math.max(0, column.digits() - text.length())) + text;
    }
    return point < 0
        ? text
        : text + "0".repeat(Math.max(0, point + 1 + column.digits() - text.length()));
  }

  static String of(Object cell, ValueRules rules) {

    if (cell instanceof String text) {
      return text;
    }
    if (cell instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    String own = rules.driver().text(cell);
    if (own != null) {
      return own;
    }
    return cell instanceof Number ? cell.toString() : time(cell, rules.zone());
  }

  public static String decode(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new BadInputException("the bytes are not UTF-8", e);
    }
  }

  private static String time(Object cell, ZoneId zone) {
    int infinity = Times.infinity(cell);
    if (infinity != 0) {
      return infinity > 0 ? "infinity" : "-infinity";
    }
    if (cell instanceof LocalDate day) {
      return dated(day, "");
    }
    if (cell instanceof LocalDateTime wall) {
      return dated(wall.toLocalDate(), " " + clock(wall.toLocalTime()));
    }
    if (cell instanceof OffsetDateTime instant) {
      OffsetDateTime here = instant.atZoneSameInstant(zone).toOffsetDateTime();
      return dated(here.toLocalDate(), " " + time(here.toOffsetTime(), zone));
    }
    if (cell instanceof LocalTime time) {
      return clock(time);
    }
    if (cell instanceof OffsetTime time) {
      String offset = time.getOffset().getId().replace("Z", "+00");
      return clock(time.toLocalTime()) + (offset.endsWith(":00") ? offset.substring(0, 3) : offset);
    }
    if (cell instanceof Duration span) {
      Duration size = span.abs();
      String rest = clock(LocalTime.MIDNIGHT.plus(size.minusHours(size.toHours()))).substring(2);
      return String.format(
          Locale.ROOT, "%s%02d%s", span.isNegative() ? "-" : "", size.toHours(), rest);
    }
    return cell.toString();
  }

  private static String dated(LocalDate day, String rest) {
    int year = day.getYear();
    return String.format(
        Locale.ROOT,
        "%04d-%02d-%02d%s%s",
        year > 0 ? year : 1 - year,
        day.getMonthValue(),
        day.getDayOfMonth(),
        rest,
        year > 0 ? "" : " BC");
  }

  private static String clock(LocalTime time) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }
}
