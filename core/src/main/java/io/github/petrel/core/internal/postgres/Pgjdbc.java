package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.Driver;
import io.github.petrel.core.internal.value.DriverType;
import io.github.petrel.core.internal.value.Numbers;
import io.github.petrel.core.internal.value.PgObjects;
import io.github.petrel.core.internal.value.TypedText;
import io.github.petrel.core.internal.value.ValueRules;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How pgjdbc treats values and errors. */
public enum Pgjdbc implements Driver {
  INSTANCE;

  private static final Facts FACTS =
      new Facts(
          "PostgreSQL",
          "jdbc:postgresql://",
          "\"",
          "INT4",
          "BYTEA",
          Connection.TRANSACTION_READ_COMMITTED,
          "57014",
          "08006",
          "25P02");
  private static final Map<String, DriverType> TYPES = new HashMap<>();

  static {
    add(Types.BIT, Boolean.class, "bool");
    add(Types.BIT, Object.class, "bit");
    add(Types.SMALLINT, Integer.class, "int2");
    add(Types.INTEGER, Integer.class, "int4");
    add(Types.BIGINT, Long.class, "int8", "oid");
    add(Types.REAL, Float.class, "float4");
    add(Types.DOUBLE, Double.class, "float8");
    add(Types.NUMERIC, BigDecimal.class, "numeric");
    add(Types.CHAR, String.class, "char", "bpchar");
    add(Types.VARCHAR, String.class, "varchar", "text", "name", "unknown");
    add(Types.BINARY, byte[].class, "bytea");
    add(Types.DATE, java.sql.Date.class, "date");
    add(Types.TIME, Time.class, "time", "timetz");
    add(Types.TIMESTAMP, Timestamp.class, "timestamp", "timestamptz");
    add(Types.OTHER, UUID.class, "uuid");
    add(Types.SQLXML, SQLXML.class, "xml");
  }

  private static void add(int jdbcType, Class<?> javaType, String... names) {
    for (String name : names) {
      TYPES.put(name.toUpperCase(Locale.ROOT), new DriverType(name, jdbcType, javaType));
    }
  }

  @Override
  public Facts facts() {
    return FACTS;
  }

  @Override
  public boolean has(Trait trait) {
    return switch (trait) {
      case ARRAYS, UUIDS, SCHEMAS, OPEN_TIMES, BIT_IS_TRUTH -> true;
      case NUMBERS_ARE_TRUTHS, FLAGS -> false;
    };
  }

  @Override
  public DriverType type(Column column) {
    DriverType known = TYPES.get(column.typeName());
    if (known != null) {
      return known;
    }
    String element = DriverType.element(column).typeName();
    String name = element.toLowerCase(Locale.ROOT).replace("ts_", "ts");
    return element.equals(column.typeName())
        ? new DriverType(name, Types.OTHER, Object.class)
        : new DriverType("_" + name, Types.ARRAY, java.sql.Array.class);
  }

  @Override
  public Object object(Object cell, DriverType type, Column column, ValueRules rules) {
    return cell instanceof String text ? PgObjects.orText(type.name(), text) : cell;
  }

  @Override
  public @Nullable String text(Object cell) {
    if (cell instanceof Boolean truth) {
      return truth ? "t" : "f";
    }
    if (cell instanceof byte[] bytes) {
      return "\\x" + HexFormat.of().formatHex(bytes);
    }
    return cell instanceof Double || cell instanceof Float ? digits((Number) cell) : null;
  }

  @Override
  public Object numeric(Object cell, Class<?> target) {
    return target == Byte.class ? Numbers.lenient(cell) : cell;
  }

  /** Those that the server prints. */
  @Override
  public String digits(Number number) {
    if (!Double.isFinite(number.doubleValue()) || number.doubleValue() == 0) {
      return number.toString().replace(".0", "");
    }
    BigDecimal digits = new BigDecimal(number.toString()).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < (number instanceof Float ? 6 : 15)) {
      return digits.toPlainString();
    }
    return digits.scaleByPowerOfTen(-exponent).toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  @Override
  public Object xml(String text) {
    return new TypedText(text, "xml");
  }

  @Override
  public SQLException error(String words, String state, int code, Throwable cause) {
    return new SQLException(words, state, cause);
  }
}
