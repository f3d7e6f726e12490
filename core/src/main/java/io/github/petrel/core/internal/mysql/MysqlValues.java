package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.ColumnKind;
import io.github.petrel.core.internal.dialect.Microseconds;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.TypedNull;
import io.github.petrel.core.internal.value.TypedText;
import io.github.petrel.core.internal.value.ValueList;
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
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Bound values as the few classes that {@link Literals} writes. */
final class MysqlValues {
  /** Keeps a decimal such as 1e999999999 from filling the heap with its zeros. */
  private static final int MOST_SCALE = 200_000;

  private final ValueRules rules;
  private final boolean fractions;

  MysqlValues(ValueRules rules, boolean fractions) {
    this.rules = rules;
    this.fractions = fractions;
  }

  /** The statement's values. The storages are those of its markers. */
  @Nullable Object[] of(RenderedStatement rendered, ParsedSql template, List<ColumnKind> storages) {
    RenderedStatements.checkCount(rendered, template);
    @Nullable Object[] sent = new Object[rendered.values().length];
    for (int i = 0; i < sent.length; i++) {
      try {
        sent[i] = sent(rendered.values()[i], storages.get(i));
      } catch (BadInputException e) {
        throw RenderedStatements.unfit(rendered, template.markers().get(i), e);
      }
    }
    return sent;
  }

  /** What is sent for a value whose place has this storage. */
  @Nullable Object sent(@Nullable Object value, ColumnKind storage) {
    if (value == null || value instanceof TypedNull) {
      return null;
    }
    if (value instanceof ValueList list) {
      List<@Nullable Object> items = new ArrayList<>(list.values().size());
      list.values().forEach(item -> items.add(sent(item, ColumnKind.ANY)));
      return items;
    }
    Object fitted = storage.fit(value instanceof OffsetTime time ? inZone(time) : value, rules);
    // The server reads digits as a double first. Rounding twice may give the next float, and the
    // digits of the greatest are out of range.
    return plain(
        fitted instanceof Float single
                && (rules.exact()
                    ? storage == ColumnKind.FLOAT
                    : Math.abs(single) == Float.MAX_VALUE)
            ? (Object) single.doubleValue()
            : fitted);
  }

  private Object plain(Object value) {
    if (value instanceof Long
        || value instanceof String
        || value instanceof Integer
        || value instanceof Boolean
        || value instanceof byte[]) {
      return value;
    }
    if (value instanceof Number number) {
      return number(number);
    }
    if (value instanceof LocalDateTime wall) {
      checkYear(wall.getYear());
      return fractions ? Microseconds.round(wall) : wall.withNano(0);
    }
    if (value instanceof OffsetDateTime instant) {
      checkYear(instant.getYear());
      return plain(
          rules.exact()
              ? ColumnKind.WALL.fit(instant, rules)
              : instant.atZoneSameInstant(rules.zone()).toLocalDateTime());
    }
    if (value instanceof LocalDate day) {
      checkYear(day.getYear());
      return day;
    }
    if (value instanceof LocalTime time) {
      return fractions ? Microseconds.round(time) : time.withNano(0);
    }
    if (value instanceof Duration span) {
      return ColumnKind.text(
          fractions ? Microseconds.round(span) : span.truncatedTo(ChronoUnit.SECONDS), rules);
    }
    if (value instanceof UUID || value instanceof TypedText) {
      return ColumnKind.text(value, rules);
    }
    throw new BadInputException("a " + value.getClass().getSimpleName() + " has no place here");
  }

  private LocalTime inZone(OffsetTime time) {
    return time.withOffsetSameInstant(rules.zone().getRules().getOffset(Instant.EPOCH))
        .toLocalTime();
  }

  private static Number number(Number number) {
    if ((number instanceof Double || number instanceof Float)
        && !Double.isFinite(number.doubleValue())) {
      throw new BadInputException("MySQL has no NaN or infinity");
    }
    if (number instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) > MOST_SCALE) {
      throw new BadInputException("it is out of range");
    }
    return number instanceof BigInteger whole ? new BigDecimal(whole) : number;
  }

  private static void checkYear(int year) {
    if (year < 0 || year > 9999) {
      throw new BadInputException("MySQL's years run from 0 to 9999");
    }
  }
}
