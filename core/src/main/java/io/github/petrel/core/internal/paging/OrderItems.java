package io.github.petrel.core.internal.paging;

import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.StringUtils;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.page.OrderExpression;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a page's order items, which often come from a request, and writes them as SQL. */
public final class OrderItems {
  private static final String PART =
      "(?:[\\p{L}_][\\p{L}\\p{N}_]*|`[\\p{L}\\p{N}_]+`|\"[\\p{L}\\p{N}_]+\")";
  private static final Pattern NAME = Pattern.compile("((?:" + PART + "\\.){0,2})(" + PART + ")");

  private OrderItems() {}

  /** The items for ORDER BY, or an empty text. The table is that of the select's result type. */
  public static String toSql(
      @Nullable List<OrderItem> items, SelectText select, @Nullable TableInfo table) {
    if (items == null || items.isEmpty()) {
      return "";
    }
    StringJoiner sql = new StringJoiner(", ");
    for (OrderItem item : items) {
      if (item != null && StringUtils.isNotBlank(item.getColumn())) {
        sql.add(sortKey(item, select, table) + (item.isAsc() ? " ASC" : " DESC"));
      }
    }
    return sql.toString();
  }

  private static String sortKey(OrderItem item, SelectText select, @Nullable TableInfo table) {
    String text = item.getColumn();
    if (item instanceof OrderExpression) {
      return text;
    }
    Matcher name = NAME.matcher(text);
    if (name.matches()) {
      return name.group(1) + column(name.group(2), select, table);
    }
    if (isConstant(text)) {
      return text;
    }
    throw new BadInputException(
        "a page's order item must be a column or property name; mark an expression with OrderExpression");
  }

  /**
   * Whether the text is written in the program. Only {@code withExpression} keeps the caller's
   * string, and a request can call that too, but its strings are not the interned ones.
   */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isConstant(String text) {
    return String.valueOf(text.toCharArray()).intern() == text;
  }

  private static String column(String name, SelectText select, @Nullable TableInfo table) {
    if (!SqlLexer.unquote(name).equals(name)) {
      return name;
    }
    String mapped = table == null ? null : columnOf(name, table);
    if (mapped != null && SqlLexer.unquote(mapped).equalsIgnoreCase(name)) {
      return mapped;
    }
    return Stream.of(
            select.spelling(name), mapped, select.spelling(StringUtils.camelToUnderline(name)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(name);
  }

  /** The table's column that has this name, or else this property. */
  static @Nullable String columnOf(String name, TableInfo table) {
    Map<String, String> byProperty = new HashMap<>();
    if (table.havePK()) {
      byProperty.put(table.getKeyProperty(), table.getKeyColumn());
    }
    table.getFieldList().forEach(field -> byProperty.put(field.getProperty(), field.getColumn()));
    return byProperty.values().stream()
        .filter(column -> SqlLexer.unquote(column).equalsIgnoreCase(SqlLexer.unquote(name)))
        .findFirst()
        .orElse(byProperty.get(name));
  }
}
