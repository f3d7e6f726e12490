package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.Edit;
import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.Micros;
import io.github.petrel.core.internal.dialect.Storage;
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
 * @param wire the class that is sent; {@code TypedNull} if it is always null
 * @param cast what follows the marker; empty to leave the type to the server
 */
record Slot(ValueType type, Class<?> wire, String cast, Storage storage) {
  /** What the server reads the text of each kind of open time as. */
  private static final Map<Class<?>, Set<Storage>> OPEN =
      Map.of(
          OffsetDateTime.class,
              Set.of(Storage.DATE, Storage.WALL, Storage.TIME, Storage.OFFSET_TIME, Storage.TEXT),
          LocalDate.class, Set.of(Storage.TEXT),
          LocalTime.class, Set.of(Storage.TEXT));

  /** With the type that pgjdbc would declare. */
  static Slot declared(ValueType type) {
    if (type.isNull()) {
      return new Slot(
          type, TypedNull.class, type.name().isEmpty() ? "" : "::" + type.name(), Storage.ANY);
    }
    if (type.type() == TypedText.class) {
      return text(type, PostgresTypes.cast(type.name()), Storage.ANY);
    }
    return binary(type, type.type(), Storage.ANY);
  }

  /** For a value of a type that the server has inferred from the marker's place. */
  static Slot inferred(ValueType type, String serverType, Marker marker, boolean exact) {
    String target = type.list() ? PostgresTypes.element(serverType) : serverType;
    Storage storage = PostgresTypes.storage(target);
    if (type.isNull()) {
      return new Slot(type, TypedNull.class, "", Storage.ANY);
    }
    Storage check = marker.stored() && (exact || storage == Storage.BYTES) ? storage : Storage.ANY;
    Class<?> given = type.type();
    if (type.open() && storage == Storage.BYTES && !exact) {
      return text(type, target, Storage.ANY);
    }
    if (type.open() && check == Storage.ANY && given != TypedText.class) {
      return binary(
          type,
          OPEN.getOrDefault(given, Set.of()).contains(storage) ? storage.holds() : given,
          check);
    }
    if (given == String.class || given == TypedText.class) {
      if (storage == Storage.TEXT) {
        return binary(type, String.class, check);
      }
      // As a date, a string would lose its time of day before it is compared.
      boolean widened = storage == Storage.DATE && marker.compared() && !marker.stored();
      return text(type, widened ? "timestamp" : target, check);
    }
    boolean spelled = given == UUID.class && storage == Storage.TEXT;
    return binary(type, spelled ? String.class : check.sent(given), check);
  }

  private static Slot binary(ValueType type, Class<?> wire, Storage storage) {
    String name = ValueType.plain(wire).name();
    if (type.list() && wire == BigDecimal.class) {
      return text(type, name, storage);
    }
    return new Slot(type, wire, "::" + name + (type.list() ? "[]" : ""), storage);
  }

  private static Slot text(ValueType type, String target, Storage storage) {
    String array = type.list() ? "[]" : "";
    return new Slot(type, String.class, "::text" + array + "::" + target + array, storage);
  }

  /** This slot for an array of its values, which need {@link #elementCast} once unnested. */
  Slot column() {
    boolean text = cast.startsWith("::text::") || wire == BigDecimal.class;
    return text
        ? new Slot(type, String.class, "::text[]", storage)
        : new Slot(type, wire, cast + "[]", storage);
  }

  String elementCast() {
    return wire == BigDecimal.class || cast.startsWith("::text::")
        ? cast.replace("::text::", "::")
        : "";
  }

  Edit edit(Marker marker) {
    String parameter = "$" + (marker.index() + 1) + cast;
    if (type.list()) {
      Marker.Membership list = marker.list();
      return list.replace((list.negated() ? "<> ALL(" : "= ANY(") + parameter + ")");
    }
    return marker.replace(marker.enclosed() ? "(" + parameter + ")" : parameter);
  }

  Slot bare() {
    return new Slot(type, wire, "", storage);
  }

  @Nullable Object bind(@Nullable Object value, ValueRules rules) {
    if (value instanceof ValueList list) {
      return array(list.values().size(), list.values()::get, rules);
    }
    if (value == null || value instanceof TypedNull) {
      return null;
    }
    Object fitted =
        value instanceof OpenTime open && type.open() && storage == Storage.ANY
            ? open.as(wire, rules)
            : storage.fit(OpenTime.strip(value), rules);
    if (fitted instanceof LocalTime time) {
      return Micros.round(time);
    }
    if (fitted instanceof OffsetTime time) {
      return Micros.round(time.toLocalTime()).atOffset(time.getOffset());
    }
    return fitted.getClass() == wire ? fitted : convert(fitted, rules);
  }

  @Nullable Object[] array(int size, IntFunction<@Nullable Object> values, ValueRules rules) {
    @Nullable Object[] array = (Object[]) Array.newInstance(wire, size);
    for (int i = 0; i < size; i++) {
      array[i] = bind(values.apply(i), rules);
    }
    return array;
  }

  private Object convert(Object value, ValueRules rules) {
    if (wire == String.class) {
      // The plain form of 1E+999999999 would fill the heap.
      return value instanceof Number
          ? value.toString()
          : Storage.text(value instanceof Duration span ? Micros.round(span) : value, rules);
    }
    Number number = (Number) value;
    if (wire == Short.class) {
      return number.shortValue();
    }
    if (wire == Integer.class) {
      return number.intValue();
    }
    if (wire == Long.class) {
      return number.longValue();
    }
    return number instanceof BigInteger whole ? new BigDecimal(whole) : number;
  }
}
