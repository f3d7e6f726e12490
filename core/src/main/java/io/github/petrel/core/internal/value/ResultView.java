package io.github.petrel.core.internal.value;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.NClob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows in memory as a forward-only {@link ResultSet}. Not thread-safe. */
public final class ResultView {
  private final List<Column> columns;
  private List<@Nullable Object[]> rows;
  private Source more = () -> null;
  private int passed;
  private boolean closed;
  private final ValueRules rules;
  private final Map<String, Integer> indexes = new HashMap<>();
  private int row = -1;
  private boolean wasNull;

  private ResultView(List<Column> columns, List<@Nullable Object[]> rows, ValueRules rules) {
    this.columns = columns;
    this.rows = rows;
    this.rules = rules;
  }

  /** Gives the rows that are not in memory yet. */
  @FunctionalInterface
  public interface Source {
    /** The next rows, or null after the last. */
    @Nullable List<@Nullable Object[]> next() throws SQLException;

    default void close() throws SQLException {}
  }

  /** A result set that goes on with the source's rows. */
  public static ResultSet of(
      List<Column> columns, List<@Nullable Object[]> rows, Source more, ValueRules rules) {
    ResultView view = new ResultView(columns, rows, rules);
    view.more = more;
    return JdbcProxy.of(ResultSet.class, view::call);
  }

  /** Answers a getter such as {@code getLong} for one row, as {@link JdbcProxy.Methods} does. */
  public static JdbcProxy.Methods ofRow(
      List<Column> columns, @Nullable Object[] row, ValueRules rules) {
    ResultView view = new ResultView(columns, Collections.singletonList(row), rules);
    view.row = 0;
    return view::call;
  }

  /** A result set that stands before its first row. */
  public static ResultSet of(
      List<Column> columns, List<@Nullable Object[]> rows, ValueRules rules) {
    return JdbcProxy.of(ResultSet.class, new ResultView(columns, rows, rules)::call);
  }

  /** A statement whose one result set and whose generated keys are these rows. */
  public static Statement statement(
      List<Column> columns, List<@Nullable Object[]> rows, ValueRules rules) {
    return JdbcProxy.of(
        Statement.class,
        (name, arguments) ->
            switch (name) {
              case "getResultSet", "getGeneratedKeys" -> of(columns, rows, rules);
              case "getConnection" -> ConnectionView.of(rules);
              case "getMoreResults" -> false;
              case "getUpdateCount" -> -1;
              default -> JdbcProxy.UNSUPPORTED;
            });
  }

  /** The position, from 0, of the first column with this label in any case; -1 if there is none. */
  public static int indexOf(List<Column> columns, String label) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).label().equalsIgnoreCase(label)) {
        return i;
      }
    }
    return -1;
  }

  private boolean next() throws SQLException {
    row = Math.min(row + 1, rows.size());
    while (row == rows.size() && !closed) {
      List<@Nullable Object[]> fetched = more.next();
      if (fetched == null) {
        break;
      }
      passed += rows.size();
      rows = fetched;
      row = 0;
    }
    return row < rows.size();
  }

  private @Nullable Object call(String name, Object[] arguments) throws SQLException {
    return switch (name) {
      case "next" -> next();
      case "isClosed" -> closed;
      case "close" -> {
        closed = true;
        more.close();
        yield null;
      }
      case "wasNull" -> wasNull;
      case "getString", "getNString" -> read(arguments, String.class);
      case "getBoolean" -> primitive(arguments, false);
      case "getByte" -> primitive(arguments, (byte) 0);
      case "getShort" -> primitive(arguments, (short) 0);
      case "getInt" -> primitive(arguments, 0);
      case "getLong" -> primitive(arguments, 0L);
      case "getFloat" -> primitive(arguments, 0f);
      case "getDouble" -> primitive(arguments, 0d);
      case "getBigDecimal" -> read(arguments, BigDecimal.class);
      case "getBytes" -> read(arguments, byte[].class);
      case "getDate" -> time(arguments, java.sql.Date.class);
      case "getTime" -> time(arguments, Time.class);
      case "getTimestamp" -> time(arguments, Timestamp.class);
      case "getObject" ->
          read(
              arguments,
              arguments[arguments.length - 1] instanceof Class<?> type ? type : Object.class);
      case "getArray" -> read(arguments, java.sql.Array.class);
      case "getBlob" -> read(arguments, Blob.class);
      case "getClob", "getNClob" -> read(arguments, NClob.class);
      case "getSQLXML" -> read(arguments, SQLXML.class);
      case "getBinaryStream", "getAsciiStream" ->
          read(arguments, byte[].class) instanceof byte[] bytes
              ? new ByteArrayInputStream(bytes)
              : null;
      case "getCharacterStream", "getNCharacterStream" ->
          read(arguments, String.class) instanceof String text ? new StringReader(text) : null;
      case "findColumn" -> index(arguments[0]) + 1;
      case "getRow" -> row < rows.size() ? passed + row + 1 : 0;
      case "getType" -> ResultSet.TYPE_FORWARD_ONLY;
      case "getMetaData" -> JdbcProxy.of(ResultSetMetaData.class, this::describe);
      case "getStatement" -> statement(columns, rows, rules);
      default -> JdbcProxy.UNSUPPORTED;
    };
  }

  private Object describe(String name, Object[] arguments) {
    return switch (name) {
      case "getColumnCount" -> columns.size();
      case "getColumnLabel", "getColumnName" -> columns.get(index(arguments[0])).label();
      case "getColumnType" -> type(arguments).jdbcType();
      case "getColumnTypeName" -> type(arguments).name();
      case "getColumnClassName" -> type(arguments).javaType().getName();
      case "isNullable" -> ResultSetMetaData.columnNullableUnknown;
      case "getTableName", "getSchemaName", "getCatalogName" -> "";
      default -> JdbcProxy.UNSUPPORTED;
    };
  }

  private DriverType type(Object[] arguments) {
    return rules.driver().type(columns.get(index(arguments[0])));
  }

  private int index(Object column) {
    int index =
        column instanceof String label
            ? indexes.computeIfAbsent(label, key -> indexOf(columns, key))
            : (int) column - 1;
    if (index < 0 || index >= columns.size()) {
      throw new BadInputException("the result has no column '" + column + "'");
    }
    return index;
  }

  private Object primitive(Object[] arguments, Object zero) {
    Object value = read(arguments, zero.getClass());
    return value == null ? zero : value;
  }

  private @Nullable Object read(Object[] arguments, Class<?> target) {
    return read(index(arguments[0]), target, rules);
  }

  private @Nullable Object read(int index, Class<?> target, ValueRules under) {
    Object cell = rows.get(row)[index];
    wasNull = cell == null;
    return Conversions.read(cell, columns.get(index), target, under);
  }

  /** A calendar names the zone in which a column without one is meant. */
  @SuppressWarnings("JavaUtilDate")
  private @Nullable Object time(Object[] arguments, Class<?> target) {
    if (!(arguments[arguments.length - 1] instanceof Calendar calendar)) {
      return read(arguments, target);
    }
    ValueRules there = rules.in(calendar.getTimeZone().toZoneId());
    Object value = read(index(arguments[0]), Timestamp.class, there);
    if (!(value instanceof Timestamp time) || target == Timestamp.class) {
      return value;
    }
    return target == Time.class ? new Time(time.getTime()) : new java.sql.Date(time.getTime());
  }
}
