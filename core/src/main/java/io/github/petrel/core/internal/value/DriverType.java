package io.github.petrel.core.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.JDBCType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What pgjdbc or Connector/J says of a column. MyBatis picks type handlers by it, and so it decides
 * the classes in a map result.
 *
 * @param jdbcType one of {@link Types}
 * @param javaType what {@code getObject} gives; {@code Object} if that depends on the value
 */
record DriverType(String name, int jdbcType, Class<?> javaType) {
  private static final Map<String, DriverType> POSTGRES = new HashMap<>();
  private static final Map<String, DriverType> MYSQL = new HashMap<>();

  static {
    postgres(Types.BIT, Boolean.class, "bool");
    postgres(Types.BIT, Object.class, "bit");
    postgres(Types.SMALLINT, Integer.class, "int2");
    postgres(Types.INTEGER, Integer.class, "int4");
    postgres(Types.BIGINT, Long.class, "int8", "oid");
    postgres(Types.REAL, Float.class, "float4");
    postgres(Types.DOUBLE, Double.class, "float8");
    postgres(Types.NUMERIC, BigDecimal.class, "numeric");
    postgres(Types.CHAR, String.class, "char", "bpchar");
    postgres(Types.VARCHAR, String.class, "varchar", "text", "name", "unknown");
    postgres(Types.BINARY, byte[].class, "bytea");
    postgres(Types.DATE, java.sql.Date.class, "date");
    postgres(Types.TIME, Time.class, "time", "timetz");
    postgres(Types.TIMESTAMP, Timestamp.class, "timestamp", "timestamptz");
    postgres(Types.OTHER, UUID.class, "uuid");
    postgres(Types.SQLXML, SQLXML.class, "xml");

    mysql("TINYINT", Types.TINYINT, Integer.class, "INT8");
    mysql("TINYINT UNSIGNED", Types.TINYINT, Integer.class, "U_INT8");
    mysql("BIT", Types.BIT, Boolean.class, "FLAG");
    mysql("YEAR", Types.SMALLINT, Short.class, "YEAR_NUMBER");
    mysql("SMALLINT", Types.SMALLINT, Integer.class, "INT16");
    mysql("SMALLINT UNSIGNED", Types.SMALLINT, Integer.class, "U_INT16");
    mysql("MEDIUMINT", Types.INTEGER, Integer.class, "INT24");
    mysql("MEDIUMINT UNSIGNED", Types.INTEGER, Integer.class, "U_INT24");
    mysql("INT", Types.INTEGER, Integer.class, "INT32");
    mysql("INT UNSIGNED", Types.INTEGER, Long.class, "U_INT32");
    mysql("BIGINT", Types.BIGINT, Long.class, "INT64");
    mysql("BIGINT UNSIGNED", Types.BIGINT, BigInteger.class, "U_INT64");
    mysql("BIT", Types.BIT, Object.class, "BIT");
    mysql("FLOAT", Types.REAL, Float.class, "FLOAT");
    mysql("DOUBLE", Types.DOUBLE, Double.class, "DOUBLE");
    mysql("DECIMAL", Types.DECIMAL, BigDecimal.class, "NUMERIC");
    mysql("CHAR", Types.CHAR, String.class, "STRING");
    mysql("VARCHAR", Types.VARCHAR, String.class, "VARSTRING");
    mysql("TEXT", Types.LONGVARCHAR, String.class, "TINY_TEXT", "TEXT", "MEDIUM_TEXT", "LONG_TEXT");
    mysql("JSON", Types.LONGVARCHAR, String.class, "JSON");
    mysql("BINARY", Types.BINARY, byte[].class, "BINARY");
    mysql("VARBINARY", Types.VARBINARY, byte[].class, "VARBINARY");
    mysql(
        "BLOB", Types.LONGVARBINARY, byte[].class, "TINY_BLOB", "BLOB", "MEDIUM_BLOB", "LONG_BLOB");
    mysql("GEOMETRY", Types.BINARY, byte[].class, "GEOMETRY");
    mysql("VECTOR", Types.LONGVARBINARY, byte[].class, "VECTOR");
    mysql("DATE", Types.DATE, java.sql.Date.class, "DATE");
    mysql("YEAR", Types.DATE, java.sql.Date.class, "YEAR");
    mysql("TIME", Types.TIME, Time.class, "TIME");
    mysql("DATETIME", Types.TIMESTAMP, LocalDateTime.class, "DATETIME");
    mysql("TIMESTAMP", Types.TIMESTAMP, Timestamp.class, "TIMESTAMP");
  }

  private static void postgres(int jdbcType, Class<?> javaType, String... names) {
    for (String name : names) {
      POSTGRES.put(name.toUpperCase(Locale.ROOT), new DriverType(name, jdbcType, javaType));
    }
  }

  private static void mysql(String name, int jdbcType, Class<?> javaType, String... clientNames) {
    for (String clientName : clientNames) {
      MYSQL.put(clientName, new DriverType(name, jdbcType, javaType));
    }
  }

  static DriverType of(Column column, ValueRules rules) {
    DriverType known = (rules.postgres() ? POSTGRES : MYSQL).get(column.typeName());
    if (known != null) {
      return known;
    }
    if (!rules.postgres()) {
      return new DriverType(column.typeName(), Types.OTHER, Object.class);
    }
    String element = element(column).typeName();
    String name = element.toLowerCase(Locale.ROOT).replace("ts_", "ts");
    return element.equals(column.typeName())
        ? new DriverType(name, Types.OTHER, Object.class)
        : new DriverType("_" + name, Types.ARRAY, java.sql.Array.class);
  }

  /** The column as one of its array's elements; itself if it is not known to be an array. */
  static Column element(Column column) {
    String name = column.typeName();
    for (String suffix : List.of("_ARRAY", "[]")) {
      if (name.endsWith(suffix)) {
        String element = name.substring(0, name.length() - suffix.length());
        return new Column(column.label(), element, JDBCType.OTHER);
      }
    }
    return column;
  }

  /** The cell as {@code getObject} gives it. */
  @Nullable Object object(Object cell, Column column, ValueRules rules) {
    if (cell instanceof Double && javaType == BigDecimal.class) {
      return cell;
    }
    if (javaType == Boolean.class && cell instanceof Number flag) {
      return flag.intValue() > 0 || flag.intValue() == -1;
    }
    if (javaType != Object.class) {
      return Conversions.convert(cell, column, javaType, rules);
    }
    if (jdbcType == Types.BIT) {
      String bits = cell.toString();
      if (bits.equals("0") || bits.equals("1")) {
        return bits.equals("1");
      }
      if (!rules.postgres()) {
        return Conversions.convert(cell, column, byte[].class, rules);
      }
    }
    return rules.postgres() && cell instanceof String text ? PgObjects.orText(name, text) : cell;
  }
}
