package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.value.OpenTime;
import io.github.petrel.core.internal.value.TypedNull;
import io.github.petrel.core.internal.value.TypedText;
import io.github.petrel.core.internal.value.ValueList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * All that PostgreSQL's SQL depends on in a bound value.
 *
 * @param type the value's class; {@code TypedText} for whatever travels as text, and {@code
 *     TypedNull} for a null
 * @param name the type that pgjdbc would declare; empty if it leaves that to the server
 * @param list whether the value is a {@code ValueList} of such values
 * @param open whether it is a time or text whose type is left to the server
 */
record ValueType(Class<?> type, String name, boolean list, boolean open) {
  ValueType(Class<?> type, String name, boolean list) {
    this(type, name, list, false);
  }

  /** A list that cannot be one array: empty, of nulls, of several types, or of a named type. */
  static final ValueType IRREGULAR = new ValueType(ValueList.class, "", true);

  static final ValueType NULL = new ValueType(TypedNull.class, "", false);

  private static final Map<Class<?>, ValueType> PLAIN = new HashMap<>();
  private static final Map<Integer, ValueType> NULLS = new HashMap<>();
  private static final List<String> WIDENING = List.of("int2", "int4", "int8", "numeric");

  static {
    plain(Boolean.class, "bool", Types.BOOLEAN, Types.BIT);
    plain(Short.class, "int2", Types.SMALLINT, Types.TINYINT);
    plain(Integer.class, "int4", Types.INTEGER);
    plain(Long.class, "int8", Types.BIGINT);
    plain(Float.class, "float4", Types.REAL);
    plain(Double.class, "float8", Types.DOUBLE, Types.FLOAT);
    plain(BigDecimal.class, "numeric", Types.NUMERIC, Types.DECIMAL);
    plain(String.class, "varchar", Types.VARCHAR, Types.LONGVARCHAR, Types.CHAR);
    plain(UUID.class, "uuid");
    plain(byte[].class, "bytea", Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY);
    plain(LocalDate.class, "date", Types.DATE);
    plain(LocalTime.class, "time", Types.TIME);
    plain(OffsetTime.class, "timetz");
    plain(LocalDateTime.class, "timestamp", Types.TIMESTAMP);
    plain(OffsetDateTime.class, "timestamptz", Types.TIMESTAMP_WITH_TIMEZONE);
    PLAIN.put(Byte.class, plain(Short.class));
    PLAIN.put(BigInteger.class, plain(BigDecimal.class));
    // The client folds each 30 days of an interval into a month.
    PLAIN.put(Duration.class, text("interval"));
  }

  private static void plain(Class<?> type, String name, int... jdbcTypes) {
    PLAIN.put(type, new ValueType(type, name, false));
    for (int jdbcType : jdbcTypes) {
      NULLS.put(jdbcType, new ValueType(TypedNull.class, name, false));
    }
  }

  static ValueType plain(Class<?> type) {
    ValueType plain = PLAIN.get(type);
    if (plain == null) {
      throw new IllegalArgumentException("A " + type.getName() + " is no bound value");
    }
    return plain;
  }

  private static ValueType text(String name) {
    return new ValueType(TypedText.class, name, false);
  }

  static ValueType[] of(@Nullable Object[] values) {
    ValueType[] types = new ValueType[values.length];
    Arrays.setAll(types, i -> of(values[i]));
    return types;
  }

  static ValueType of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    }
    if (value instanceof TypedNull typed) {
      return NULLS.getOrDefault(typed.jdbcType(), NULL);
    }
    if (value instanceof TypedText typed) {
      return new ValueType(TypedText.class, typed.typeName(), false, typed.open());
    }
    if (value instanceof ValueList list) {
      return ofList(list.values());
    }
    if (value instanceof OpenTime open) {
      ValueType time = of(open.time());
      return new ValueType(time.type, time.name, false, time.type != TypedText.class);
    }
    ValueType plain = plain(value.getClass());
    return isRemote(value) ? text(plain.name) : plain;
  }

  /** The client clamps such times, infinity too; as text, the server takes or refuses them. */
  private static boolean isRemote(Object value) {
    int year = 0;
    if (value instanceof LocalDateTime time) {
      year = time.getYear();
    } else if (value instanceof OffsetDateTime time) {
      year = time.getYear();
    } else if (value instanceof LocalDate day) {
      year = day.getYear();
    }
    return year < -4000 || year > 200_000;
  }

  private static ValueType ofList(List<Object> values) {
    ValueType common = NULL;
    for (Object value : values) {
      ValueType next = of(value);
      if (common.isNull()) {
        common = next;
      } else if (!common.covers(next)) {
        int have = WIDENING.indexOf(common.name);
        int want = WIDENING.indexOf(next.name);
        if (have < 0 || want < 0 || next.type == TypedText.class) {
          return IRREGULAR;
        }
        common = have < want ? next : common;
      }
      if (common.list || common.type == TypedText.class) {
        return IRREGULAR;
      }
    }
    return common.isNull() ? IRREGULAR : new ValueType(common.type, common.name, true, common.open);
  }

  boolean isNull() {
    return type == TypedNull.class;
  }

  /** Whether SQL that was made for this type takes the other. A null fits any marker. */
  boolean covers(ValueType other) {
    return other.isNull() ? !list : equals(other);
  }

  /** The type that covers both; null if there is none. */
  @Nullable ValueType join(ValueType other) {
    if (covers(other)) {
      return this;
    }
    return other.covers(this) ? other : null;
  }

  /** The types that cover both rows, which have one length; null if there are none. */
  static ValueType @Nullable [] join(ValueType[] first, ValueType[] second) {
    ValueType[] joined = new ValueType[first.length];
    for (int i = 0; i < joined.length; i++) {
      ValueType both = first[i].join(second[i]);
      if (both == null) {
        return null;
      }
      joined[i] = both;
    }
    return joined;
  }
}
