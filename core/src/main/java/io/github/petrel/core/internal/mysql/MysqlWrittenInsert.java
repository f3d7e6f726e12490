package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.InsertShape;
import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.dialect.Tokens;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.util.List;

/** Gives the keys of an insert as the user wrote it on MySQL: those that are certain, or none. */
final class MysqlWrittenInsert {
  private final MysqlColumns columns;
  private final BoundedCache<String, List<String>> keyColumnsByTable = new BoundedCache<>(512);

  MysqlWrittenInsert(MysqlColumns columns) {
    this.columns = columns;
  }

  /** The insert's result with its keys as the rows. */
  Step<Result> keyed(RenderedStatement insert, List<String> keyColumns, Result result) {
    if (!result.columns().isEmpty()) {
      return Step.done(result);
    }
    int rows = result.count() < 2 ? result.count() : newRows(insert.sql(), result.count());
    if (rows < 2 || result.firstInsertId() == null) {
      return new MysqlKeys().derive(insert, result, rows);
    }
    ParsedSql template = columns.template(insert.sql());
    Step<List<String>> keys =
        keyColumns.isEmpty() ? keyColumns(insert, template.tables()) : Step.done(keyColumns);
    return keys.then(
        names ->
            new MysqlKeys().derive(insert, result, bringsKey(insert, template, names) ? 0 : rows));
  }

  /**
   * How many rows a count of two or more stands for; 0 if some may have been updated or skipped.
   */
  private static int newRows(String sql, int count) {
    Tokens tokens = new Tokens(sql, MysqlGrammar.INSTANCE);
    int listed = 0;
    int at = tokens.find(0, 0, "values", "value");
    boolean selects = tokens.find(0, 0, "select") < tokens.size();
    boolean lists = !selects && at < tokens.find(0, 0, "duplicate");
    for (; lists && tokens.is(at + 1, "(") && (listed == 0 || tokens.is(at, ",")); listed++) {
      at = tokens.close(at + 1) + 1;
    }
    if (listed < 2 && !selects) {
      return 1;
    }
    boolean upsert = tokens.is(0, "replace") || tokens.find(0, 0, "duplicate") < tokens.size();
    return upsert || (listed > 0 && listed != count) ? 0 : count;
  }

  private Step<List<String>> keyColumns(RenderedStatement insert, String table) {
    List<String> known = keyColumnsByTable.get(table);
    if (known != null) {
      return Step.done(known);
    }
    return RenderedStatements.ask(
            insert, "SHOW COLUMNS FROM " + table + " WHERE Extra LIKE '%auto_increment%'")
        .map(answer -> answer.rows().stream().map(row -> String.valueOf(row[0])).toList())
        // The rows are stored by now, so a table that cannot be shown must not fail the call.
        .recover(
            error ->
                RenderedStatements.sqlState(error).startsWith("42")
                    ? Step.done(List.of())
                    : Step.fail(error))
        .map(
            names -> {
              keyColumnsByTable.put(table, names);
              return names;
            });
  }

  private static boolean bringsKey(
      RenderedStatement insert, ParsedSql template, List<String> keyColumns) {
    for (Marker marker : template.markers()) {
      String column = marker.column();
      if (column != null
          && keyColumns.stream().anyMatch(key -> InsertShape.names(column, key))
          && MysqlKeys.isBrought(insert.values()[marker.index()])) {
        return true;
      }
    }
    return false;
  }
}
