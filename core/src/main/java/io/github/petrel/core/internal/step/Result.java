package io.github.petrel.core.internal.step;

import io.github.petrel.core.internal.value.Column;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A server's answer.
 *
 * <p>A cell is null, a Boolean, Byte, Short, Integer, Long, Float, Double, BigDecimal, String,
 * UUID, byte array, LocalDate, LocalTime, OffsetTime, LocalDateTime, OffsetDateTime or Duration.
 * JSON is its text, as is a MySQL date that no calendar has, and a numeric NaN is a Double.
 *
 * @param columns empty if the statement gives no rows. Readers are cached by this list, so pass the
 *     same instance for the same columns where that is cheap
 * @param rows for a batch, those of all executions in order
 * @param count the rows that were matched, in all executions; 0 for DDL
 * @param counts for a batch, the count of each execution; otherwise empty
 * @param firstInsertId the first id that MySQL generated, if any
 * @param later the further result sets of a procedure, or of several selects in one text
 */
public record Result(
    List<Column> columns,
    List<@Nullable Object[]> rows,
    int count,
    List<Integer> counts,
    @Nullable Long firstInsertId,
    List<Result> later) {
  public Result(
      List<Column> columns,
      List<@Nullable Object[]> rows,
      int count,
      List<Integer> counts,
      @Nullable Long firstInsertId) {
    this(columns, rows, count, counts, firstInsertId, List.of());
  }

  /** The result of a batch, from those of its executions. */
  public static Result sum(List<Result> results) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    List<Integer> counts = new ArrayList<>(results.size());
    int count = 0;
    Long firstInsertId = null;
    for (Result result : results) {
      rows.addAll(result.rows());
      counts.add(result.count());
      count += result.count();
      firstInsertId = firstInsertId == null ? result.firstInsertId() : firstInsertId;
    }
    List<Column> columns = results.isEmpty() ? List.of() : results.get(0).columns();
    return new Result(columns, rows, count, counts, firstInsertId);
  }

  /** The result with its columns as {@link Column#withFlags} has them. */
  public Result withFlags() {
    boolean same = later.isEmpty();
    for (int i = 0; same && i < columns.size(); i++) {
      same = columns.get(i).withFlags().equals(columns.get(i));
    }
    return same
        ? this
        : new Result(
            columns.stream().map(Column::withFlags).toList(),
            rows,
            count,
            counts,
            firstInsertId,
            later.stream().map(Result::withFlags).toList());
  }
}
