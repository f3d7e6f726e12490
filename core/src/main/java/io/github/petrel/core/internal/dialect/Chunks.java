package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.TypedText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs many statements a few at a time. Only the current chunk is held in its bound form. */
public final class Chunks {
  private final List<RenderedStatement> statements;
  private final int size;
  private final Function<List<RenderedStatement>, Step<Result>> leading;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private final List<Integer> counts = new ArrayList<>();
  private List<Column> columns = List.of();
  private int count;

  private Chunks(
      List<RenderedStatement> statements,
      int size,
      Function<List<RenderedStatement>, Step<Result>> leading) {
    this.statements = statements;
    this.size = Math.max(1, size);
    this.leading = leading;
  }

  /**
   * The results of all chunks as one.
   *
   * @param leading runs one or more of the first statements that it is given, with a count for each
   */
  public static Step<Result> run(
      List<RenderedStatement> statements,
      int size,
      Function<List<RenderedStatement>, Step<Result>> leading) {
    return Step.defer(() -> new Chunks(statements, size, leading).next());
  }

  private Step<Result> next() {
    int from = counts.size();
    if (from >= statements.size()) {
      return Step.done(new Result(columns, rows, count, counts, null));
    }
    return leading
        .apply(statements.subList(from, from + Math.min(size, statements.size() - from)))
        .then(this::add);
  }

  private Step<Result> add(Result chunk) {
    columns = chunk.columns().isEmpty() ? columns : chunk.columns();
    rows.addAll(chunk.rows());
    count += chunk.count();
    counts.addAll(counts(chunk));
    return next();
  }

  /** The count of each execution, even if there was only one. */
  public static List<Integer> counts(Result result) {
    return result.counts().isEmpty() ? List.of(result.count()) : result.counts();
  }

  /** The result of one statement that inserted the rows of this many statements. */
  public static Result merged(
      Result result, int statements, List<Column> columns, List<@Nullable Object[]> keys) {
    List<Integer> counts = Collections.nCopies(statements, result.count() == 0 ? 0 : 1);
    return new Result(columns, keys, result.count(), counts, null);
  }

  /** At least what the values take on the wire, with their markers. */
  public static long bytes(@Nullable Object[] values) {
    long bytes = 0;
    for (Object value : values) {
      bytes += 32;
      if (value instanceof String text) {
        bytes += 3L * text.length();
      } else if (value instanceof byte[] binary) {
        bytes += binary.length;
      } else if (value instanceof TypedText typed) {
        bytes += 3L * typed.text().length();
      } else if (value instanceof BigDecimal decimal) {
        bytes += decimal.precision() + Math.abs((long) decimal.scale());
      }
    }
    return bytes;
  }
}
