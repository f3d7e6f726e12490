package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Column;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The generated keys of one call on MySQL. The server reports only a statement's first key; the
 * others follow from it if every row was inserted and none brought its own.
 */
final class MysqlKeys {
  static final List<Column> COLUMNS =
      List.of(new Column("GENERATED_KEY", "U_INT64", JDBCType.BIGINT));

  /** Read anew for each call, as a cluster changes it when nodes come and go. */
  private long increment;

  /** For null and for 0 the server generates a key. */
  static boolean isBrought(@Nullable Object key) {
    return !RenderedStatements.isNull(key) && !String.valueOf(key).equals("0");
  }

  /** The result with the keys of this many rows, if the server has reported one. */
  Step<Result> derive(RenderedStatement insert, Result result, int rows) {
    if (result.firstInsertId() == null || rows < 2 || increment > 0) {
      return Step.done(keyed(result, rows));
    }
    return RenderedStatements.ask(insert, "SELECT @@auto_increment_increment")
        .map(
            answer -> {
              increment = ((Number) Objects.requireNonNull(answer.rows().get(0)[0])).longValue();
              return keyed(result, rows);
            });
  }

  private Result keyed(Result result, int rows) {
    Long first = result.firstInsertId();
    List<@Nullable Object[]> keys = new ArrayList<>(rows);
    for (int i = 0; first != null && i < rows; i++) {
      long key = first + i * increment;
      keys.add(new Object[] {key < 0 ? new BigDecimal(Long.toUnsignedString(key)) : (Object) key});
    }
    return new Result(COLUMNS, keys, result.count(), result.counts(), first);
  }
}
