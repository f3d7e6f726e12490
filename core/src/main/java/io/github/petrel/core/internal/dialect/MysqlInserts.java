package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.UnfitValueException;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges inserts on MySQL, and works out generated keys. The server reports only the first key of a
 * statement; the others follow from it only if every row was inserted and none brought its own.
 */
final class MysqlInserts {
  /** The least {@code max_allowed_packet} that a server is likely to have. */
  private static final long MOST_BYTES = 1_000_000;

  private static final List<Column> KEY =
      List.of(new Column("GENERATED_KEY", "U_INT64", JDBCType.BIGINT));

  private final MysqlColumns columns;
  private final MysqlValues values;
  private final Function<Draft, Step<Result>> single;

  MysqlInserts(MysqlColumns columns, MysqlValues values, Function<Draft, Step<Result>> single) {
    this.columns = columns;
    this.values = values;
    this.single = single;
  }

  /** The distance between keys, read once for a call: a cluster changes it as nodes come and go. */
  private static final class Increment {
    private long known;

    Step<Result> keys(Draft draft, Result result, int rows) {
      Long first = result.firstInsertId();
      if (first == null || rows < 2 || known > 0) {
        return Step.done(keyed(result, first == null ? 0 : rows));
      }
      return Drafts.execute(
              draft, "SELECT @@auto_increment_increment", Collections.singletonList(new Object[0]))
          .map(
              answer -> {
                known = ((Number) Objects.requireNonNull(answer.rows().get(0)[0])).longValue();
                return keyed(result, rows);
              });
    }

    private Result keyed(Result result, int rows) {
      List<@Nullable Object[]> keys = new ArrayList<>(rows);
      for (int i = 0; i < rows; i++) {
        long key = Objects.requireNonNull(result.firstInsertId()) + i * known;
        keys.add(
            new Object[] {key < 0 ? new BigDecimal(Long.toUnsignedString(key)) : (Object) key});
      }
      return new Result(KEY, keys, result.count(), result.counts(), result.firstInsertId());
    }
  }

  Step<Result> withKeys(Draft draft, List<String> keyColumns) {
    return single
        .apply(draft)
        .then(
            result -> {
              if (!result.columns().isEmpty()) {
                return Step.done(result);
              }
              int rows = result.count() < 2 ? result.count() : countable(draft, keyColumns, result);
              return new Increment().keys(draft, result, rows);
            });
  }

  /** How many keys follow from the first, when the count is that of several rows. */
  private int countable(Draft draft, List<String> keyColumns, Result result) {
    Tokens tokens = new Tokens(draft.sql(), false);
    int listed = 0;
    int at = tokens.find(0, 0, "values", "value");
    for (; tokens.is(at + 1, "(") && (listed == 0 || tokens.is(at, ",")); listed++) {
      at = tokens.close(at + 1) + 1;
    }
    boolean upsert = tokens.is(0, "replace") || tokens.find(0, 0, "duplicate") < tokens.size();
    if (listed == 1 || (listed == 0 && tokens.find(0, 0, "select") == tokens.size())) {
      return 1;
    }
    boolean skipped = listed > 0 && listed != result.count();
    return upsert || skipped || bringsKey(draft, keyColumns) ? 0 : result.count();
  }

  private boolean bringsKey(Draft draft, List<String> keyColumns) {
    return columns.template(draft.sql()).markers().stream()
        .filter(marker -> isKey(draft.values()[marker.index()]))
        .map(Marker::column)
        .anyMatch(
            name ->
                name != null && keyColumns.stream().anyMatch(key -> InsertShape.names(name, key)));
  }

  /** For null and for 0 the server generates a key. */
  private static boolean isKey(@Nullable Object value) {
    return !Drafts.isNull(value) && !String.valueOf(value).equals("0");
  }

  Step<Result> all(
      List<Draft> drafts,
      @Nullable String keyColumn,
      int batchSize,
      Function<List<Draft>, Step<Result>> batch) {
    Increment increment = new Increment();
    return Chunks.run(
        drafts,
        batchSize,
        window -> {
          SameKeying keying = new SameKeying(keyColumn);
          InsertRows rows = InsertRows.leading(window, columns::template, MOST_BYTES, keying);
          int size = Math.max(1, rows.size());
          if (keyColumn == null) {
            return rows.size() == 0
                ? batch.apply(window)
                : listed(rows).map(result -> Chunks.merged(result, size, List.of(), List.of()));
          }
          Step<Result> insert = rows.size() == 0 ? single.apply(window.get(0)) : listed(rows);
          return insert
              .then(result -> increment.keys(window.get(0), result, keying.brought ? 0 : size))
              .map(
                  result ->
                      Chunks.merged(
                          result,
                          size,
                          KEY,
                          result.rows().isEmpty()
                              ? Collections.nCopies(size, new Object[1])
                              : result.rows()));
        });
  }

  /** Keeps rows that bring their keys apart from those that do not. */
  private static final class SameKeying implements InsertRows.Admission {
    private final @Nullable String keyColumn;
    private int key = -1;
    private int searched;
    private boolean started;
    private boolean brought;

    SameKeying(@Nullable String keyColumn) {
      this.keyColumn = keyColumn;
    }

    @Override
    public boolean admits(Draft row, List<String> columns, InsertShape.@Nullable Item[] items) {
      for (; keyColumn != null && searched < columns.size(); searched++) {
        key = InsertShape.names(columns.get(searched), keyColumn) ? searched : key;
      }
      InsertShape.Item item = key >= 0 && key < items.length ? items[key] : null;
      boolean brings =
          item != null
              && (item.constant() == null
                  ? isKey(row.values()[item.marker()])
                  : !item.constant().equalsIgnoreCase("null") && isKey(item.constant()));
      if (!started) {
        started = true;
        brought = brings;
      }
      return brings == brought;
    }
  }

  private Step<Result> listed(InsertRows rows) {
    Draft model = rows.model("");
    return columns.use(
        model,
        (template, storages) -> {
          List<@Nullable Object> sent = new ArrayList<>();
          String sql =
              rows.listed(
                  (column, value, number, text) -> {
                    try {
                      Object stored = values.stored(value, storages.get(column));
                      text.append(MysqlValues.marker(stored));
                      return stored;
                    } catch (UnfitValueException e) {
                      throw Drafts.unfit(model, template.markers().get(column), e);
                    }
                  },
                  sent);
          return Drafts.execute(model, sql, Collections.singletonList(sent.toArray()));
        });
  }
}
