package io.github.petrel.internal.mysql.protocol;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a prepared statement, as the cells that their text would give. */
final class BinaryRows {
  private static final MathContext PRINTED = new MathContext(6, RoundingMode.HALF_EVEN);

  /** The map of nulls starts with bits that are not used. */
  private static final int UNUSED_BITS = 2;

  private BinaryRows() {}

  static @Nullable Object[] read(Packet row, Field[] fields, ColumnRules rules) {
    @Nullable Object[] cells = new Object[fields.length];
    row.skip(1);
    int nulls = row.skip((fields.length + UNUSED_BITS + 7) / 8);
    for (int i = 0; i < cells.length; i++) {
      int bit = i + UNUSED_BITS;
      if ((row.bytes[nulls + bit / 8] & (1 << (bit % 8))) == 0) {
        cells[i] = cell(row, fields[i], rules);
      }
    }
    return cells;
  }

  private static @Nullable Object cell(Packet row, Field field, ColumnRules rules) {
    return switch (field.kind) {
      case BYTE, SHORT, INT, LONG, UNSIGNED_LONG -> field.whole(row.fixed(field.width));
      case FLOAT -> (Object) single(Float.intBitsToFloat((int) row.fixed(4)), field, rules);
      case DOUBLE -> (Object) scaled(Double.longBitsToDouble(row.fixed(8)), field);
      case DATE, DATETIME -> dated(row, field, rules);
      case TIME -> span(row);
      case TEXT, BYTES, DECIMAL, BITS -> TextRows.cell(row, field, rules);
    };
  }

  private static float single(float value, Field field, ColumnRules rules) {
    if (rules.wholeFloats() || value == 0 || !Float.isFinite(value)) {
      return value;
    }
    return field.decimals < Field.FLOATING
        ? (float) scaled(value, field)
        : new BigDecimal(value).round(PRINTED).floatValue();
  }

  private static double scaled(double value, Field field) {
    return field.decimals < Field.FLOATING && value != 0 && Double.isFinite(value)
        ? new BigDecimal(value).setScale(field.decimals, RoundingMode.HALF_EVEN).doubleValue()
        : value;
  }

  /** The parts at the end that are zero are left out. */
  private static @Nullable Object dated(Packet row, Field field, ColumnRules rules) {
    int length = row.oneByte();
    if (length == 0) {
      return Dates.cell(0, 0, 0, 0, field, rules);
    }
    int year = (int) row.fixed(2);
    int month = row.oneByte();
    int day = row.oneByte();
    return Dates.cell(year, month, day, micros(row, length - 4), field, rules);
  }

  private static Duration span(Packet row) {
    int length = row.oneByte();
    if (length == 0) {
      return Duration.ZERO;
    }
    boolean negative = row.oneByte() != 0;
    Duration size = Duration.ofDays(row.fixed(4)).plus(micros(row, length - 5), ChronoUnit.MICROS);
    return negative ? size.negated() : size;
  }

  private static long micros(Packet row, int length) {
    if (length == 0) {
      return 0;
    }
    long seconds = 3600L * row.oneByte() + 60L * row.oneByte() + row.oneByte();
    return 1_000_000 * seconds + (length > 3 ? row.fixed(4) : 0);
  }
}
