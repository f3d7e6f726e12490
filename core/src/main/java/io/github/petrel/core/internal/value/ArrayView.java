package io.github.petrel.core.internal.value;

import java.sql.Array;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL array, read from a cell or made by a handler. */
final class ArrayView implements Array {
  private final String text;
  private final Column element;
  private final String elementName;
  private final ValueRules rules;

  private ArrayView(String text, Column element, String elementName, ValueRules rules) {
    this.text = text;
    this.element = element;
    this.elementName = elementName;
    this.rules = rules;
  }

  static ArrayView of(String text, Column column, ValueRules rules) {
    Column element = DriverType.element(column);
    return new ArrayView(text, element, rules.driver().type(element).name(), rules);
  }

  static ArrayView create(String typeName, Object elements, ValueRules rules) {
    TypedText literal = ArrayLiterals.bind(typeName, elements, rules);
    String name = literal.typeName().substring(0, literal.typeName().length() - "[]".length());
    Column element = new Column("?", name.toUpperCase(Locale.ROOT), JDBCType.OTHER);
    return new ArrayView(literal.text(), element, name, rules);
  }

  /** Plain text takes the type of its column, which serves where the client does not know it. */
  Object literal() {
    return elementName.equals("unknown") ? text : new TypedText(text, elementName + "[]");
  }

  @Override
  public String getBaseTypeName() {
    return elementName;
  }

  @Override
  public int getBaseType() {
    return rules.driver().type(element).jdbcType();
  }

  @Override
  public Object getArray() {
    Class<?> type = rules.driver().type(element).javaType();
    if (elementName.equals("int2")) {
      type = Short.class;
    } else if (elementName.startsWith("json")) {
      type = String.class;
    }
    for (int i = Math.max(0, text.indexOf('{')); text.startsWith("{", i); i++) {
      type = type.arrayType();
    }
    return Objects.requireNonNull(Conversions.read(text, element, type, rules));
  }

  @Override
  public Object getArray(Map<String, Class<?>> types) {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count) {
    int from = Math.toIntExact(index - 1);
    Object[] all = (Object[]) getArray();
    return Arrays.copyOfRange(all, from, from + Math.min(count, all.length - from));
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> types) {
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, Integer.MAX_VALUE);
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> types) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<?> items = ArrayLiterals.parse(text);
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int i = Math.toIntExact(index - 1); i < items.size() && rows.size() < count; i++) {
      if (items.get(i) instanceof List) {
        throw new SQLFeatureNotSupportedException("Use getArray for several dimensions");
      }
      Object cell = items.get(i) instanceof String item ? ArrayLiterals.cell(item, element) : null;
      rows.add(new Object[] {i + 1, cell});
    }
    return ResultView.of(
        List.of(
            new Column("INDEX", "INT4", JDBCType.INTEGER),
            new Column("VALUE", element.typeName(), element.jdbcType())),
        rows,
        rules);
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> types)
      throws SQLException {
    return getResultSet(index, count);
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return text;
  }
}
