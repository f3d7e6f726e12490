package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.Micros;
import io.github.petrel.core.internal.dialect.Storage;
import io.github.petrel.core.internal.value.TypedNull;
import io.github.petrel.core.internal.value.TypedText;
import io.github.petrel.core.internal.value.UnfitValueException;
import io.github.petrel.core.internal.value.ValueRules;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Bound values as the MySQL client must get them. It sends a class that it does not know as its
 * {@code toString}, and checks no range.
 */
final class MysqlValues {
  private static final int MOST_DIGITS = 65;
  private static final int MOST_SCALE = 30;
  private static final int LONGEST_TEXT = 200_000;

  private final ValueRules rules;

  MysqlValues(ValueRules rules) {
    this.rules = rules;
  }

  /** Whether the value is sent as it is wherever it is not stored. */
  static boolean isPlain(@Nullable Object value) {
    return value instanceof Long
        || value instanceof String
        || value instanceof Integer
        || value instanceof Boolean;
  }

  /** What is sent for a value that is stored in such a column. */
  @Nullable Object stored(@Nullable Object value, Storage storage) {
    if (value == null || value instanceof TypedNull) {
      return null;
    }
    Object fitted = storage.fit(value instanceof OffsetTime time ? inZone(time) : value, rules);
    if (storage == Storage.FLOAT && fitted instanceof Float number && Float.isFinite(number)) {
      // The digits of the greatest float, read as a double, are out of the column's range.
      return number;
    }
    Object sent = common(fitted);
    // The server converts text exactly for any column but a bit string, which holds no fraction.
    if (sent instanceof BigDecimal decimal && (decimal.scale() > 0 || !fitsCast(decimal))) {
      if (Math.abs((long) decimal.scale()) > LONGEST_TEXT) {
        throw new UnfitValueException("it is out of range");
      }
      return decimal.toPlainString();
    }
    return sent;
  }

  /** What is sent for a value in an expression; a {@code BigDecimal} needs its {@link #marker}. */
  @Nullable Object operand(@Nullable Object value) {
    if (value == null || value instanceof TypedNull) {
      return null;
    }
    Object sent = common(value);
    if (sent instanceof Double number && !value.toString().contains("E")) {
      // Connector/J writes these digits into the SQL, where they are a decimal.
      return BigDecimal.valueOf(number);
    }
    if (sent instanceof BigDecimal decimal && !fitsCast(decimal)) {
      BigDecimal shortest = decimal.stripTrailingZeros();
      if (!fitsCast(shortest)) {
        throw new UnfitValueException(
            "MySQL computes with 65 digits, 30 of them after the point; round it");
      }
      return shortest;
    }
    return sent;
  }

  /** A decimal travels as text, with which the server would compute in {@code double}. */
  static String marker(@Nullable Object sent) {
    return sent instanceof BigDecimal decimal ? decimalMarker(decimal.scale()) : "?";
  }

  static String decimalMarker(int scale) {
    return "CAST(? AS DECIMAL(" + MOST_DIGITS + "," + Math.max(0, scale) + "))";
  }

  static boolean fitsCast(BigDecimal decimal) {
    return decimal.scale() <= MOST_SCALE && fitsCast(decimal, decimal.scale());
  }

  static boolean fitsCast(BigDecimal decimal, int scale) {
    return (long) decimal.precision() - decimal.scale() + Math.max(0, scale) <= MOST_DIGITS;
  }

  private Object common(Object value) {
    if (isPlain(value)
        || value instanceof byte[]
        || value instanceof Short
        || value instanceof Byte) {
      return value;
    }
    if (value instanceof Number number) {
      return number(number);
    }
    if (value instanceof LocalDateTime wall) {
      checkYear(wall.getYear());
      return Micros.round(wall);
    }
    if (value instanceof OffsetDateTime instant) {
      checkYear(instant.getYear());
      return common(Storage.WALL.fit(instant, rules));
    }
    if (value instanceof LocalDate day) {
      checkYear(day.getYear());
      return day;
    }
    if (value instanceof LocalTime time) {
      return Micros.round(time);
    }
    if (value instanceof OffsetTime time) {
      return Micros.round(inZone(time));
    }
    if (value instanceof Duration span) {
      // The client garbles a negative duration that has a fraction.
      return Storage.text(Micros.round(span), rules);
    }
    if (value instanceof UUID || value instanceof TypedText) {
      return Storage.text(value, rules);
    }
    throw new UnfitValueException("a " + value.getClass().getSimpleName() + " has no place here");
  }

  private LocalTime inZone(OffsetTime time) {
    return time.withOffsetSameInstant(rules.zone().getRules().getOffset(Instant.EPOCH))
        .toLocalTime();
  }

  private static Object number(Number number) {
    if (number instanceof Double || number instanceof Float) {
      // A float stands for the digits that it prints as, as it does with Connector/J.
      return finite(Double.valueOf(number.toString()));
    }
    BigDecimal decimal =
        number instanceof BigInteger whole ? new BigDecimal(whole) : (BigDecimal) number;
    if (decimal.scale() <= 0
        && fitsCast(decimal)
        && decimal.toBigInteger().bitLength() < Long.SIZE) {
      return decimal.longValue();
    }
    return decimal;
  }

  private static Double finite(Double number) {
    if (!Double.isFinite(number)) {
      throw new UnfitValueException("MySQL has no NaN or infinity");
    }
    return number;
  }

  private static void checkYear(int year) {
    if (year < 0 || year > 9999) {
      throw new UnfitValueException("MySQL's years run from 0 to 9999");
    }
  }
}
