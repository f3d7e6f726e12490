package io.github.petrel.core.internal.rows;

import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueRules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.ibatis.type.TypeHandler;
import org.jspecify.annotations.Nullable;

/** Makes one object of each row, for one result map and one list of columns. Thread-safe. */
final class FlatReader {
  /**
   * Where one value comes from.
   *
   * @param plain the class to convert the cell to, or null if the handler must be asked
   */
  record Source(
      int index, Column column, String label, TypeHandler<?> handler, @Nullable Class<?> plain) {}

  /** Makes the object from one value per source. It must not keep the array. */
  @FunctionalInterface
  interface Assembler {
    @Nullable Object assemble(@Nullable Object[] values) throws Throwable;
  }

  private final List<Column> columns;
  private final Source[] sources;
  private final int[] indexes;

  /** For each source, the class of a cell that needs no conversion. */
  private final @Nullable Class<?>[] ready;

  private final Assembler assembler;
  private final boolean keepEmptyRows;
  private final boolean asksHandlers;
  private final ValueRules rules;

  FlatReader(
      List<Column> columns,
      List<Source> sources,
      Assembler assembler,
      boolean keepEmptyRows,
      ValueRules rules) {
    this.columns = columns;
    this.sources = sources.toArray(Source[]::new);
    this.indexes = sources.stream().mapToInt(Source::index).toArray();
    this.ready = new Class<?>[indexes.length];
    for (int i = 0; i < ready.length; i++) {
      Class<?> plain = sources.get(i).plain();
      ready[i] = plain == byte[].class ? null : plain;
    }
    this.assembler = assembler;
    this.keepEmptyRows = keepEmptyRows;
    this.asksHandlers = sources.stream().anyMatch(source -> source.plain() == null);
    this.rules = rules;
  }

  List<Object> read(List<@Nullable Object[]> rows) throws Throwable {
    List<Object> objects = new ArrayList<>(rows.size());
    ResultSet view = asksHandlers ? ResultView.of(columns, rows, rules) : null;
    @Nullable Object[] values = new Object[indexes.length];
    for (@Nullable Object[] row : rows) {
      if (view != null) {
        view.next();
      }
      boolean found = keepEmptyRows;
      for (int i = 0; i < values.length; i++) {
        Object value = row[indexes[i]];
        if (value == null || value.getClass() != ready[i]) {
          value = convert(value, sources[i], view);
        }
        values[i] = value;
        found |= value != null;
      }
      objects.add(found ? assembler.assemble(values) : null);
    }
    return objects;
  }

  private @Nullable Object convert(@Nullable Object cell, Source source, @Nullable ResultSet view)
      throws SQLException {
    Class<?> plain = source.plain();
    return plain == null
        ? source.handler().getResult(view, source.label())
        : Conversions.read(cell, source.column(), plain, rules);
  }
}
