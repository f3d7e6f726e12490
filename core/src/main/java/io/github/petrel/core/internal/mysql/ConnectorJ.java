package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.Driver;
import io.github.petrel.core.internal.value.DriverType;
import io.github.petrel.core.internal.value.Numbers;
import io.github.petrel.core.internal.value.Texts;
import io.github.petrel.core.internal.value.ValueRules;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLRecoverableException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How Connector/J treats values and errors. */
public enum ConnectorJ implements Driver {
  INSTANCE;

  private static final int LOCK_WAIT = 1205;
  private static final Facts FACTS =
      new Facts(
          "MySQL",
          "jdbc:mysql://",
          "`",
          "INT32",
          "BLOB",
          Connection.TRANSACTION_REPEATABLE_READ,
          "70100",
          "08S01",
          null);
  private static final Map<String, DriverType> TYPES = new HashMap<>();

  static {
    add("TINYINT", Types.TINYINT, Integer.class, "INT8");
    add("TINYINT UNSIGNED", Types.TINYINT, Integer.class, "U_INT8");
    add("BIT", Types.BIT, Boolean.class, "FLAG");
    add("YEAR", Types.SMALLINT, Short.class, "YEAR_NUMBER");
    add("SMALLINT", Types.SMALLINT, Integer.class, "INT16");
    add("SMALLINT UNSIGNED", Types.SMALLINT, Integer.class, "U_INT16");
    add("MEDIUMINT", Types.INTEGER, Integer.class, "INT24");
    add("MEDIUMINT UNSIGNED", Types.INTEGER, Integer.class, "U_INT24");
    add("INT", Types.INTEGER, Integer.class, "INT32");
    add("INT UNSIGNED", Types.INTEGER, Long.class, "U_INT32");
    add("BIGINT", Types.BIGINT, Long.class, "INT64");
    add("BIGINT UNSIGNED", Types.BIGINT, BigInteger.class, "U_INT64");
    add("BIT", Types.BIT, Object.class, "BIT");
    add("FLOAT", Types.REAL, Float.class, "FLOAT");
    add("DOUBLE", Types.DOUBLE, Double.class, "DOUBLE");
    add("DECIMAL", Types.DECIMAL, BigDecimal.class, "NUMERIC");
    add("CHAR", Types.CHAR, String.class, "STRING");
    add("VARCHAR", Types.VARCHAR, String.class, "VARSTRING");
    add("TEXT", Types.LONGVARCHAR, String.class, "TINY_TEXT", "TEXT", "MEDIUM_TEXT", "LONG_TEXT");
    add("JSON", Types.LONGVARCHAR, String.class, "JSON");
    add("BINARY", Types.BINARY, byte[].class, "BINARY");
    add("VARBINARY", Types.VARBINARY, byte[].class, "VARBINARY");
    add("BLOB", Types.LONGVARBINARY, byte[].class, "TINY_BLOB", "BLOB", "MEDIUM_BLOB", "LONG_BLOB");
    add("GEOMETRY", Types.BINARY, byte[].class, "GEOMETRY");
    add("VECTOR", Types.LONGVARBINARY, byte[].class, "VECTOR");
    add("DATE", Types.DATE, java.sql.Date.class, "DATE");
    add("YEAR", Types.DATE, java.sql.Date.class, "YEAR");
    add("TIME", Types.TIME, Time.class, "TIME");
    add("DATETIME", Types.TIMESTAMP, LocalDateTime.class, "DATETIME");
    add("TIMESTAMP", Types.TIMESTAMP, Timestamp.class, "TIMESTAMP");
  }

  private static void add(String name, int jdbcType, Class<?> javaType, String... clientNames) {
    for (String clientName : clientNames) {
      TYPES.put(clientName, new DriverType(name, jdbcType, javaType));
    }
  }

  @Override
  public Facts facts() {
    return FACTS;
  }

  @Override
  public boolean has(Trait trait) {
    return switch (trait) {
      case NUMBERS_ARE_TRUTHS, FLAGS -> true;
      case ARRAYS, UUIDS, SCHEMAS, OPEN_TIMES, BIT_IS_TRUTH -> false;
    };
  }

  @Override
  public DriverType type(Column column) {
    DriverType known = TYPES.get(column.typeName());
    return known != null ? known : new DriverType(column.typeName(), Types.OTHER, Object.class);
  }

  @Override
  public @Nullable Object object(Object cell, DriverType type, Column column, ValueRules rules) {
    return type.jdbcType() == Types.BIT
        ? Conversions.convert(cell, column, byte[].class, rules)
        : cell;
  }

  @Override
  public @Nullable String text(Object cell) {
    if (cell instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    return cell instanceof byte[] bytes ? Texts.decode(bytes) : null;
  }

  @Override
  public Object numeric(Object cell, Class<?> target) {
    return Numbers.lenient(cell);
  }

  /** Those that Java prints. */
  @Override
  public String digits(Number floating) {
    return Double.valueOf(floating.toString()).toString();
  }

  @Override
  public Object xml(String text) {
    return text;
  }

  @Override
  public SQLException error(String words, String given, int code, Throwable cause) {
    String state = code == LOCK_WAIT ? "40001" : given;
    return switch (state.substring(0, 2)) {
      case "08" -> new SQLRecoverableException(words, state, code, cause);
      case "22" -> new SQLDataException(words, state, code, cause);
      case "23" -> new SQLIntegrityConstraintViolationException(words, state, code, cause);
      case "40" -> new SQLTransactionRollbackException(words, state, code, cause);
      case "42" -> new SQLSyntaxErrorException(words, state, code, cause);
      default -> new SQLException(words, state, code, cause);
    };
  }
}
