package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.dialect.ColumnKind;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.dialect.SchemaExpiry;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Column;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Learns what the columns that a MySQL statement writes can hold, from a select of no rows. Only
 * exact values need that.
 */
final class MysqlColumns {
  private final BoundedCache<String, Entry> entries = new BoundedCache<>(2048);
  private final boolean exact;

  MysqlColumns(boolean exact) {
    this.exact = exact;
  }

  private static final class Entry {
    final ParsedSql template;
    final SchemaExpiry expiry = new SchemaExpiry();
    volatile @Nullable List<ColumnKind> storages;

    Entry(String sql) {
      template = ParsedSql.of(sql, MysqlGrammar.INSTANCE);
    }
  }

  ParsedSql template(String sql) {
    return entries.get(sql, Entry::new).template;
  }

  /** The step that the function makes of the statement and the storage of each of its markers. */
  <T> Step<T> use(
      RenderedStatement rendered, BiFunction<ParsedSql, List<ColumnKind>, Step<T>> use) {
    Entry entry = entries.get(rendered.sql(), Entry::new);
    if (!exact) {
      return use.apply(entry.template, unknown(entry.template));
    }
    List<ColumnKind> known = entry.storages;
    if (known != null && !(rendered.write() && entry.expiry.isDue())) {
      try {
        return use.apply(entry.template, known);
      } catch (MappingException perhapsForOldColumn) {
        entry.storages = null;
      }
    }
    return learn(rendered, entry).then(storages -> use.apply(entry.template, storages));
  }

  private static Step<List<ColumnKind>> learn(RenderedStatement rendered, Entry entry) {
    ParsedSql template = entry.template;
    List<String> names =
        template.markers().stream()
            .map(marker -> Objects.requireNonNullElse(marker.column(), ""))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    List<ColumnKind> unknown = unknown(template);
    if (names.isEmpty() || template.mainClause().common() || template.tables().contains("?")) {
      entry.storages = unknown;
      return Step.done(unknown);
    }
    String sql = "SELECT " + String.join(", ", names) + " FROM " + template.tables() + " LIMIT 0";
    return new Step.Describe(rendered.caller(), sql)
        .map(
            description -> {
              List<ColumnKind> storages = storages(template, names, description.columns());
              entry.storages = storages;
              return storages;
            })
        .recover(
            error -> {
              // A user may write what it may not read. Other mistakes the statement itself reports.
              String state = RenderedStatements.sqlState(error);
              if (state.equals("42000")) {
                entry.storages = unknown;
              }
              return state.startsWith("42") || state.startsWith("23")
                  ? Step.done(unknown)
                  : Step.fail(error);
            });
  }

  private static List<ColumnKind> unknown(ParsedSql template) {
    return Collections.nCopies(template.markers().size(), ColumnKind.ANY);
  }

  private static List<ColumnKind> storages(
      ParsedSql template, List<String> names, List<Column> columns) {
    return template.markers().stream()
        .map(marker -> marker.column() == null ? -1 : names.indexOf(marker.column()))
        .map(at -> at < 0 || at >= columns.size() ? ColumnKind.ANY : storage(columns.get(at)))
        .toList();
  }

  private static ColumnKind storage(Column column) {
    return switch (column.typeName().replace("U_", "")) {
      case "FLAG", "INT8", "INT16", "INT24", "INT32", "INT64" -> ColumnKind.WHOLE;
      case "BIT" -> ColumnKind.BITS;
      case "NUMERIC" -> ColumnKind.DECIMAL;
      case "FLOAT" -> ColumnKind.FLOAT;
      case "DOUBLE" -> ColumnKind.DOUBLE;
      case "DATE" -> ColumnKind.DATE;
      case "TIME" -> ColumnKind.SPAN;
      case "DATETIME", "TIMESTAMP" -> ColumnKind.WALL;
      case "YEAR", "YEAR_NUMBER" -> ColumnKind.YEAR;
      case "BINARY", "VARBINARY", "TINY_BLOB", "BLOB", "MEDIUM_BLOB", "LONG_BLOB" ->
          ColumnKind.BLOB;
      default -> ColumnKind.ANY;
    };
  }
}
