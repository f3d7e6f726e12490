package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.Chunks;
import io.github.petrel.core.internal.dialect.InsertRows;
import io.github.petrel.core.internal.dialect.InsertShape;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Merges inserts on MySQL into lists of rows, so that each row's generated key is known. */
final class MysqlInserts {
  /** A longer statement is no faster. */
  private static final long MOST_BYTES = 1_000_000;

  private final MysqlColumns columns;
  private final MysqlValues values;
  private final long mostBytes;
  private final Function<RenderedStatement, Step<Result>> single;

  MysqlInserts(
      MysqlColumns columns,
      MysqlValues values,
      long packetBytes,
      Function<RenderedStatement, Step<Result>> single) {
    // Escapes may double a value.
    this.mostBytes = Math.min(MOST_BYTES, packetBytes / 2);
    this.columns = columns;
    this.values = values;
    this.single = single;
  }

  Step<Result> all(
      List<RenderedStatement> statements,
      @Nullable String keyColumn,
      int batchSize,
      Function<List<RenderedStatement>, Step<Result>> batch) {
    MysqlKeys keys = new MysqlKeys();
    return Chunks.run(
        statements,
        batchSize,
        window -> {
          SameKeying keying = new SameKeying(keyColumn);
          InsertRows rows = InsertRows.leading(window, columns::template, mostBytes, keying);
          int size = Math.max(1, rows.size());
          if (keyColumn == null) {
            return rows.size() == 0
                ? batch.apply(window)
                : listed(rows).map(result -> Chunks.merged(result, size, List.of(), List.of()));
          }
          Step<Result> insert = rows.size() == 0 ? single.apply(window.get(0)) : listed(rows);
          return insert
              .then(result -> keys.derive(window.get(0), result, keying.brought ? 0 : size))
              .map(
                  result ->
                      Chunks.merged(
                          result,
                          size,
                          MysqlKeys.COLUMNS,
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
    public boolean admits(
        RenderedStatement row, List<String> columns, InsertShape.@Nullable Item[] items) {
      for (; keyColumn != null && searched < columns.size(); searched++) {
        key = InsertShape.names(columns.get(searched), keyColumn) ? searched : key;
      }
      InsertShape.Item item = key >= 0 && key < items.length ? items[key] : null;
      boolean brings =
          item != null
              && (item.constant() == null
                  ? MysqlKeys.isBrought(row.values()[item.marker()])
                  : !item.constant().equalsIgnoreCase("null")
                      && MysqlKeys.isBrought(item.constant()));
      if (!started) {
        started = true;
        brought = brings;
      }
      return brings == brought;
    }
  }

  private Step<Result> listed(InsertRows rows) {
    RenderedStatement model = rows.model("");
    return columns.use(
        model,
        (template, storages) -> {
          List<@Nullable Object> sent = new ArrayList<>();
          String sql =
              rows.listed(
                  (column, value, number, text) -> {
                    try {
                      text.append('?');
                      return values.sent(value, storages.get(column));
                    } catch (BadInputException e) {
                      throw RenderedStatements.unfit(model, template.markers().get(column), e);
                    }
                  },
                  sent);
          return RenderedStatements.execute(model, sql, Collections.singletonList(sent.toArray()));
        });
  }
}
