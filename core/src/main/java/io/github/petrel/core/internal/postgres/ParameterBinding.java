package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.ColumnKind;
import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.Microseconds;
import io.github.petrel.core.internal.dialect.SqlEdit;
import io.github.petrel.core.internal.value.OpenTime;
import io.github.petrel.core.internal.value.TypedNull;
import io.github.petrel.core.internal.value.TypedText;
import io.github.petrel.core.internal.value.ValueList;
import io.github.petrel.core.internal.value.ValueRules;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How one PostgreSQL marker's values travel. The client converts a value to the parameter's type
 * without a check, so the first cast always names the value's own type, and the server does the
 * rest.
 *
 * @param sentAs the class that is sent; {@code TypedNull} if it is always null
 * @param cast what follows the marker; empty to leave the type to the server
 */
record ParameterBinding(ValueType type, Class<?> sentAs, String cast, ColumnKind storage) {
  /** What the server reads the text of each kind of open time as. */
  private static final Map<Class<?>, Set<ColumnKind>> OPEN =
      Map.of(
          OffsetDateTime.class,
              Set.of(
                  ColumnKind.DATE,
                  ColumnKind.WALL,
                  ColumnKind.TIME,
                  ColumnKind.OFFSET_TIME,
                  ColumnKind.TEXT),
          LocalDate.class, Set.of(ColumnKind.TEXT),
          LocalTime.class, Set.of(ColumnKind.TEXT));

  /** With the type that pgjdbc would declare. */
  static ParameterBinding declared(ValueType type) {
    if (type.isNull()) {
      return new ParameterBinding(
          type, TypedNull.class, type.name().isEmpty() ? "" : "::" + type.name(), ColumnKind.ANY);
    }
    if (type.type() == TypedText.class) {
      return text(type, PostgresTypes.cast(type.name()), ColumnKind.ANY);
    }
    return binary(type, type.type(), ColumnKind.ANY);
  }

  /** For a value of a type that the server has inferred from the marker's place. */
  static ParameterBinding inferred(
      ValueType type, String serverType, Marker marker, boolean exact) {
    String target = type.list() ? PostgresTypes.element(serverType) : serverType;
    ColumnKind storage = PostgresTypes.storage(target);
    if (type.isNull()) {
      return new ParameterBinding(type, TypedNull.class, "", ColumnKind.ANY);
    }
    ColumnKind check =
        marker.stored() && (exact || storage == ColumnKind.BYTES) ? storage : ColumnKind.ANY;
    Class<?> given = type.type();
    if (type.open() && storage == ColumnKind.BYTES && !exact) {
      return text(type, target, ColumnKind.ANY);
    }
    if (type.open() && check == ColumnKind.ANY && given != TypedText.class) {
      return binary(
          type,
          OPEN.getOrDefault(given, Set.of()).contains(storage) ? storage.holds() : given,
          check);
    }
    if (given == String.class || given == TypedText.class) {
      if (storage == ColumnKind.TEXT) {
        return binary(type, String.class, check);
      }
      // As a date, a string would lose its time of day before it is compared.
      boolean widened = storage == ColumnKind.DATE && marker.compared() && !marker.stored();
      return text(type, widened ? "timestamp" : target, check);
    }
    boolean spelled = given == UUID.class && storage == ColumnKind.TEXT;
    return binary(type, spelled ? String.class : check.sent(given), check);
  }

  private static ParameterBinding binary(ValueType type, Class<?> sentAs, ColumnKind storage) {
    String name = ValueType.plain(sentAs).name();
    if (type.list() && sentAs == BigDecimal.class) {
      return text(type, name, storage);
    }
    return new ParameterBinding(type, sentAs, "::" + name + (type.list() ? "[]" : ""), storage);
  }

  private static ParameterBinding text(ValueType type, String target, ColumnKind storage) {
    String array = type.list() ? "[]" : "";
    return new ParameterBinding(
        type, String.class, "::text" + array + "::" + target + array, storage);
  }

  /** This binding for an array of its values, which need {@link #elementCast} once unnested. */
  ParameterBinding column() {
    boolean text = cast.startsWith("::text::") || sentAs == BigDecimal.class;
    return text
        ? new ParameterBinding(type, String.class, "::text[]", storage)
        : new ParameterBinding(type, sentAs, cast + "[]", storage);
  }

  String elementCast() {
    return sentAs == BigDecimal.class || cast.startsWith("::text::")
        ? cast.replace("::text::", "::")
        : "";
  }

  SqlEdit edit(Marker marker) {
    String parameter = "$" + (marker.index() + 1) + cast;
    if (type.list()) {
      Marker.Membership list = marker.list();
      return list.replace((list.negated() ? "<> ALL(" : "= ANY(") + parameter + ")");
    }
    return marker.replace(marker.enclosed() ? "(" + parameter + ")" : parameter);
  }

  ParameterBinding bare() {
    return new ParameterBinding(type, sentAs, "", storage);
  }

  @Nullable Object bind(@Nullable Object value, ValueRules rules) {
    if (value instanceof ValueList list) {
      return array(list.values().size(), list.values()::get, rules);
    }
    if (value == null || value instanceof TypedNull) {
      return null;
    }
    Object fitted =
        value instanceof OpenTime open && type.open() && storage == ColumnKind.ANY
            ? open.as(sentAs, rules)
            : storage.fit(OpenTime.strip(value), rules);
    if (fitted instanceof LocalTime time) {
      return Microseconds.round(time);
    }
    if (fitted instanceof OffsetTime time) {
      return Microseconds.round(time.toLocalTime()).atOffset(time.getOffset());
    }
    return fitted.getClass() == sentAs ? fitted : convert(fitted, rules);
  }

  @Nullable Object[] array(int size, IntFunction<@Nullable Object> values, ValueRules rules) {
    @Nullable Object[] array = (Object[]) Array.newInstance(sentAs, size);
    for (int i = 0; i < size; i++) {
      array[i] = bind(values.apply(i), rules);
    }
    return array;
  }

  private Object convert(Object value, ValueRules rules) {
    if (sentAs == String.class) {
      // The plain form of 1E+999999999 would fill the heap.
      return value instanceof Number
          ? value.toString()
          : ColumnKind.text(
              value instanceof Duration span ? Microseconds.round(span) : value, rules);
    }
    Number number = (Number) value;
    if (sentAs == Short.class) {
      return number.shortValue();
    }
    if (sentAs == Integer.class) {
      return number.intValue();
    }
    if (sentAs == Long.class) {
      return number.longValue();
    }
    return number instanceof BigInteger whole ? new BigDecimal(whole) : number;
  }
}
