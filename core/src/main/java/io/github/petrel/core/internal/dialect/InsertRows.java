package io.github.petrel.core.internal.dialect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Consecutive inserts into one table that go as one statement. */
public final class InsertRows {
  private final List<RenderedStatement> statements = new ArrayList<>();
  private final List<InsertShape.@Nullable Item[]> items = new ArrayList<>();
  private final IdentityHashMap<InsertShape, InsertShape.@Nullable Item[]> layouts =
      new IdentityHashMap<>();
  private final List<String> columns = new ArrayList<>();
  private String table = "";

  /** Decides whether a row may join those before it. */
  @FunctionalInterface
  public interface Admission {
    /** The items are in the order of the columns; null, or missing, where the row has none. */
    boolean admits(RenderedStatement row, List<String> columns, InsertShape.@Nullable Item[] items);
  }

  /** Writes a value's marker, and gives what is sent for it. */
  @FunctionalInterface
  public interface Binding {
    @Nullable Object bind(int column, @Nullable Object value, int number, StringBuilder sql);
  }

  private InsertRows() {}

  /** As many of the first statements as can be merged; perhaps none. */
  public static InsertRows leading(
      List<RenderedStatement> window,
      Function<String, ParsedSql> templates,
      long mostBytes,
      Admission admission) {
    InsertRows rows = new InsertRows();
    ParsedSql template = null;
    long bytes = 0;
    int parameters = 0;
    for (RenderedStatement rendered : window) {
      if (template == null || !template.sql().equals(rendered.sql())) {
        template = templates.apply(rendered.sql());
      }
      RenderedStatements.checkCount(rendered, template);
      InsertShape shape = template.insert();
      bytes += Chunks.bytes(rendered.values());
      parameters += rendered.values().length;
      boolean full = bytes > mostBytes || parameters > RenderedStatements.MOST_PARAMETERS;
      if (shape == null
          || (rows.size() > 0 && (full || !shape.table().equals(rows.table)))
          || !rows.add(rendered, shape, admission)) {
        break;
      }
    }
    return rows;
  }

  private boolean add(RenderedStatement rendered, InsertShape shape, Admission admission) {
    int known = columns.size();
    InsertShape.@Nullable Item[] layout = layouts.computeIfAbsent(shape, this::layOut);
    if (!admission.admits(rendered, columns, layout)) {
      columns.subList(known, columns.size()).clear();
      return false;
    }
    table = shape.table();
    statements.add(rendered);
    items.add(layout);
    return true;
  }

  private InsertShape.@Nullable Item[] layOut(InsertShape shape) {
    shape.columns().keySet().stream().filter(name -> !columns.contains(name)).forEach(columns::add);
    return columns.stream().map(shape.columns()::get).toArray(InsertShape.Item[]::new);
  }

  public int size() {
    return statements.size();
  }

  public int width() {
    return columns.size();
  }

  /** Whether all rows have the same columns and constants. */
  public boolean uniform() {
    return items.stream().allMatch(layout -> Arrays.equals(layout, items.get(0)));
  }

  public InsertShape.@Nullable Item item(int row, int column) {
    InsertShape.@Nullable Item[] layout = items.get(row);
    return column < layout.length ? layout[column] : null;
  }

  public @Nullable Object value(int row, InsertShape.Item item) {
    return statements.get(row).values()[item.marker()];
  }

  public String head() {
    return "INSERT INTO " + table + " (" + String.join(", ", columns) + ")";
  }

  /** An insert of one row with a marker for each column, from which to learn their types. */
  public RenderedStatement model(String tail) {
    String markers = String.join(", ", Collections.nCopies(width(), "?"));
    return RenderedStatements.with(
        statements.get(0), head() + " VALUES (" + markers + ")" + tail, new Object[width()]);
  }

  /** The statement with a {@code VALUES} list. A column that a row lacks takes its default. */
  public String listed(Binding binding, List<@Nullable Object> sent) {
    StringBuilder sql = new StringBuilder(head()).append(" VALUES ");
    for (int row = 0; row < size(); row++) {
      sql.append(row == 0 ? "(" : ",(");
      for (int column = 0; column < width(); column++) {
        sql.append(column == 0 ? "" : ",");
        InsertShape.Item item = item(row, column);
        if (item == null) {
          sql.append("DEFAULT");
        } else if (item.constant() != null) {
          sql.append(item.constant());
        } else {
          sent.add(binding.bind(column, value(row, item), sent.size() + 1, sql));
        }
      }
      sql.append(')');
    }
    return sql.toString();
  }
}
