package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.Expiry;
import io.github.petrel.core.internal.dialect.Storage;
import io.github.petrel.core.internal.dialect.Template;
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
    final Template template;
    final Expiry expiry = new Expiry();
    volatile @Nullable List<Storage> storages;

    Entry(String sql) {
      template = Template.of(sql, MysqlGrammar.INSTANCE);
    }
  }

  Template template(String sql) {
    return entries.get(sql, Entry::new).template;
  }

  /** The step that the function makes of the statement and the storage of each of its markers. */
  <T> Step<T> use(Draft draft, BiFunction<Template, List<Storage>, Step<T>> use) {
    Entry entry = entries.get(draft.sql(), Entry::new);
    if (!exact) {
      return use.apply(entry.template, unknown(entry.template));
    }
    List<Storage> known = entry.storages;
    if (known != null && !(draft.write() && entry.expiry.isDue())) {
      try {
        return use.apply(entry.template, known);
      } catch (MappingException perhapsForOldColumn) {
        entry.storages = null;
      }
    }
    return learn(draft, entry).then(storages -> use.apply(entry.template, storages));
  }

  private static Step<List<Storage>> learn(Draft draft, Entry entry) {
    Template template = entry.template;
    List<String> names =
        template.markers().stream()
            .map(marker -> Objects.requireNonNullElse(marker.column(), ""))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    List<Storage> unknown = unknown(template);
    if (names.isEmpty() || template.outline().common() || template.tables().contains("?")) {
      entry.storages = unknown;
      return Step.done(unknown);
    }
    String sql = "SELECT " + String.join(", ", names) + " FROM " + template.tables() + " LIMIT 0";
    return new Step.Describe(draft.caller(), sql)
        .map(
            description -> {
              List<Storage> storages = storages(template, names, description.columns());
              entry.storages = storages;
              return storages;
            })
        .recover(
            error -> {
              // A user may write what it may not read. Other mistakes the statement itself reports.
              String state = Drafts.sqlState(error);
              if (state.equals("42000")) {
                entry.storages = unknown;
              }
              return state.startsWith("42") || state.startsWith("23")
                  ? Step.done(unknown)
                  : Step.fail(error);
            });
  }

  private static List<Storage> unknown(Template template) {
    return Collections.nCopies(template.markers().size(), Storage.ANY);
  }

  private static List<Storage> storages(
      Template template, List<String> names, List<Column> columns) {
    return template.markers().stream()
        .map(marker -> marker.column() == null ? -1 : names.indexOf(marker.column()))
        .map(at -> at < 0 || at >= columns.size() ? Storage.ANY : storage(columns.get(at)))
        .toList();
  }

  private static Storage storage(Column column) {
    return switch (column.typeName().replace("U_", "")) {
      case "FLAG", "INT8", "INT16", "INT24", "INT32", "INT64" -> Storage.WHOLE;
      case "BIT" -> Storage.BITS;
      case "NUMERIC" -> Storage.DECIMAL;
      case "FLOAT" -> Storage.FLOAT;
      case "DOUBLE" -> Storage.DOUBLE;
      case "DATE" -> Storage.DATE;
      case "TIME" -> Storage.SPAN;
      case "DATETIME", "TIMESTAMP" -> Storage.WALL;
      case "YEAR", "YEAR_NUMBER" -> Storage.YEAR;
      case "BINARY", "VARBINARY", "TINY_BLOB", "BLOB", "MEDIUM_BLOB", "LONG_BLOB" -> Storage.BLOB;
      default -> Storage.ANY;
    };
  }
}
