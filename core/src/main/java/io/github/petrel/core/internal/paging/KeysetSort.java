package io.github.petrel.core.internal.paging;

import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.sql.Bounds;
import io.github.petrel.core.internal.sql.Clauses;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The order of a keyset: the requested columns and then the key. */
public record KeysetSort(TableInfo table, List<Key> keys) {
  /** One column of the order. */
  public record Key(String column, boolean ascending) {}

  public static KeysetSort of(List<OrderItem> items, TableInfo table) {
    if (items.size() > Bounds.DEEPEST) {
      throw new BadInputException("a keyset sorts by at most " + Bounds.DEEPEST + " columns");
    }
    List<Key> keys = new ArrayList<>();
    for (OrderItem item : items) {
      String column =
          item.getColumn() == null ? null : OrderItems.columnOf(item.getColumn(), table);
      if (column == null) {
        throw new BadInputException(
            "a keyset sorts only by columns and properties of "
                + table.getEntityType().getSimpleName());
      }
      keys.add(new Key(column, item.isAsc()));
    }
    if (keys.stream().noneMatch(key -> key.column().equals(table.getKeyColumn()))) {
      keys.add(new Key(table.getKeyColumn(), true));
    }
    return new KeysetSort(table, keys);
  }

  /** What a token is tied to. It is part of the token format. */
  public String signature() {
    return keys.stream()
        .map(
            key ->
                SqlLexer.unquote(key.column()).toLowerCase(Locale.ROOT)
                    + (key.ascending() ? "+" : "-"))
        .collect(Collectors.joining(","));
  }

  /** Refuses a select that cannot be paged by a keyset. */
  public static void check(SelectText text) {
    if (!text.rowForRow || text.limit < text.lock) {
      throw new BadInputException(
          "a keyset needs a select of plain columns, without grouping or a limit");
    }
  }

  /** The table that the select reads, in the parts of its name; a plugin may have renamed it. */
  public static List<String> tableOf(SelectText select) {
    return select.clauses.name(select.from + 1);
  }

  /**
   * The next rows after these bound values, if there are any, with the sort's columns last.
   *
   * @param whole what to select for a column so that all its digits arrive
   */
  public RenderedStatement query(
      RenderedStatement select,
      SelectText text,
      List<Object> after,
      long rows,
      UnaryOperator<String> whole) {
    Clauses clauses = text.clauses;

    int where = Math.min(text.order, clauses.find(text.from, "WHERE"));
    List<@Nullable Object> values =
        new ArrayList<>(
            Arrays.asList(select.values()).subList(0, clauses.markersBefore(text.order)));
    StringJoiner conditions = new StringJoiner(") AND (", " WHERE (", ")").setEmptyValue("");
    if (where < text.order) {
      conditions.add(clauses.text(where + 1, text.order));
    }
    if (!after.isEmpty()) {
      conditions.add(beyond(0, after, values));
    }
    values.add(rows);
    StringBuilder columns = new StringBuilder();
    StringJoiner order = new StringJoiner(", ");
    for (int i = 0; i < keys.size(); i++) {
      columns
          .append(", ")
          .append(whole.apply(keys.get(i).column()))
          .append(" AS petrel_key_")
          .append(i);
      order.add(keys.get(i).column() + (keys.get(i).ascending() ? " ASC" : " DESC"));
    }
    String sql =
        clauses.text(0, text.from)
            + columns
            + " "
            + clauses.text(text.from, where)
            + conditions
            + " ORDER BY "
            + order
            + " LIMIT ?"
            + text.locking();
    return SelectText.with(select, sql, values.toArray());
  }

  /** As {@code a >= ? AND (a > ? OR ...)}, whose first test lets an index start at the token. */
  private String beyond(int index, List<Object> after, List<@Nullable Object> values) {
    String test = keys.get(index).column() + (keys.get(index).ascending() ? " >" : " <");
    values.add(after.get(index));
    if (index == keys.size() - 1) {
      return test + " ?";
    }
    values.add(after.get(index));
    return test + "= ? AND (" + test + " ? OR " + beyond(index + 1, after, values) + ")";
  }
}
