package io.github.petrel.core.internal.value;

import io.github.petrel.core.internal.sql.Bounds;
import io.github.petrel.core.internal.value.Driver.Trait;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * Conversions between numbers. Unless they must be exact, a fraction is cut for a whole number and
 * rounded for a float. What is out of range is always refused.
 */
public final class Numbers {
  /** More digits than any double has. */
  private static final MathContext ALL_OF_A_DOUBLE = new MathContext(800);

  private Numbers() {}

  static Number convert(Object cell, Column column, Class<?> target, ValueRules rules) {
    if (rules.exact()) {
      return convert(cell, column, target);
    }
    Object number = rules.driver().numeric(cell, target);
    if (target == Double.class || target == Float.class) {
      return nearest(number, column, target == Float.class);
    }
    if ((number instanceof Double || number instanceof Float)
        && (target == BigDecimal.class || target == BigInteger.class)) {
      number = new BigDecimal(rules.driver().digits((Number) number));
    }
    boolean cut = target != BigDecimal.class && target != Number.class && !isWhole(number);
    return convert(cut ? held(number).setScale(0, RoundingMode.DOWN) : number, column, target);
  }

  /** Reads bytes as their text, and no text as zero. */
  public static Object lenient(Object cell) {
    Object value = cell instanceof byte[] bytes ? Texts.decode(bytes) : cell;
    return "".equals(value) ? (Object) 0 : value;
  }

  private static Number nearest(Object cell, Column column, boolean single) {
    String text = cell.toString();
    if (text.equals("NaN") || text.endsWith("Infinity") || text.equals("-0.0")) {
      return parse(text, single);
    }
    Number nearest = parse(convert(cell, column, BigDecimal.class).toString(), single);
    if (Double.isInfinite(nearest.doubleValue())) {
      throw new BadInputException("it is out of range");
    }
    return nearest;
  }

  private static Number convert(Object cell, Column column, Class<?> target) {
    if (cell instanceof Long bits && bits < 0 && column.typeName().equals("BIT")) {
      // All 64 bits fit a long, and are written back as they came.
      return convert(new BigDecimal(Long.toUnsignedString(bits)), column, target);
    }
    if (target == Long.class) {
      return whole(cell, Long.MIN_VALUE, Long.MAX_VALUE);
    }
    if (target == Integer.class) {
      return (int) whole(cell, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
    if (target == Short.class) {
      return (short) whole(cell, Short.MIN_VALUE, Short.MAX_VALUE);
    }
    if (target == Byte.class) {
      return (byte) whole(cell, Byte.MIN_VALUE, Byte.MAX_VALUE);
    }
    if (target == Double.class || target == Float.class) {
      return floating(cell, target == Float.class);
    }
    if (target == BigInteger.class) {
      return held(cell).toBigIntegerExact();
    }
    if (target == BigDecimal.class || target == Number.class) {
      return decimal(cell);
    }
    throw new BadInputException("there is no such conversion");
  }

  static boolean truth(Object cell, ValueRules rules) {
    if (rules.exact() || !rules.has(Trait.NUMBERS_ARE_TRUTHS)) {
      return truth(cell);
    }
    Object value = lenient(cell);
    if (value instanceof String text && !text.matches("\\s*[-+.\\d].*")) {
      return truth(text);
    }
    BigDecimal number = decimal(value);
    return number.signum() > 0 || number.compareTo(BigDecimal.ONE.negate()) == 0;
  }

  private static boolean truth(Object cell) {
    if (cell instanceof String text) {
      return switch (text.strip().toLowerCase(Locale.ROOT)) {
        case "1", "t", "true", "y", "yes", "on" -> true;
        case "0", "f", "false", "n", "no", "off" -> false;
        default -> throw new BadInputException("it is neither true nor false");
      };
    }
    return whole(cell, 0, 1) == 1;
  }

  private static long whole(Object cell, long least, long most) {
    long value = isWhole(cell) ? ((Number) cell).longValue() : held(cell).longValueExact();
    if (value < least || value > most) {
      throw new BadInputException("it is out of range");
    }
    return value;
  }

  /** A large float prints with its last digits as zeros, which is not the whole number it holds. */
  private static BigDecimal held(Object cell) {
    return cell instanceof Double || cell instanceof Float
        ? new BigDecimal(((Number) cell).doubleValue())
        : decimal(cell);
  }

  private static boolean isWhole(Object cell) {
    return cell instanceof Integer
        || cell instanceof Long
        || cell instanceof Short
        || cell instanceof Byte;
  }

  /** A float stands for the digits that it prints as, so 0.1f is 0.1. */
  private static BigDecimal decimal(Object cell) {
    if (cell instanceof BigDecimal decimal) {
      return decimal;
    }
    if (isWhole(cell)) {
      return BigDecimal.valueOf(((Number) cell).longValue());
    }
    if (cell instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (cell instanceof Double || cell instanceof Float) {
      BigDecimal digits = new BigDecimal(cell.toString()).stripTrailingZeros();
      return digits.scale() < 0 ? digits.setScale(0) : digits;
    }
    if (cell instanceof String || cell instanceof BigInteger) {
      String text = cell.toString().strip();
      BigDecimal parsed = text.length() > Bounds.MOST_DIGITS ? null : new BigDecimal(text);
      // A text like 1e999999999 would fill the heap.
      if (parsed == null || Math.abs((long) parsed.scale()) > Bounds.MOST_DIGITS) {
        throw new BadInputException("it is out of range");
      }
      return parsed;
    }
    throw new BadInputException("it is not a number");
  }

  private static Number floating(Object cell, boolean single) {
    String text = cell.toString();
    if (text.equals("NaN") || text.endsWith("Infinity") || text.equals("-0.0")) {
      return parse(text, single);
    }
    BigDecimal wanted = decimal(cell);
    Number nearest = parse(wanted.toString(), single);
    double value = nearest.doubleValue();
    if (Double.isFinite(value)
        && ((cell instanceof Double exact && exact == value)
            || new BigDecimal(value).round(digitsOf(wanted)).compareTo(wanted) == 0
            || decimal(nearest).compareTo(wanted) == 0)) {
      return nearest;
    }
    throw new BadInputException("digits would be lost; use BigDecimal, or round or cast in SQL");
  }

  /** A fraction is kept if all its digits come back; a whole number must be held as it is. */
  private static MathContext digitsOf(BigDecimal number) {
    // Stripping divides once for each zero.
    BigDecimal digits = number.round(ALL_OF_A_DOUBLE).stripTrailingZeros();
    return new MathContext(digits.scale() > 0 ? digits.precision() : 0);
  }

  private static Number parse(String text, boolean single) {
    if (single) {
      return Float.valueOf(text);
    }
    return Double.valueOf(text);
  }
}
