package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.core.internal.step.Step;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements on one kind of server, so that each value arrives exactly or the call fails with
 * a {@code MappingException}, thrown or as a failed step. Thread-safe. It remembers what it learns
 * of the schema, so each database needs its own.
 */
public interface Dialect {

  /** Runs one statement. */
  Step<Result> run(RenderedStatement rendered, @Nullable Sharing sharing);

  /** The command for a statement, for a caller that sends it itself. */
  Step<CursorCommand> prepare(RenderedStatement rendered);

  /**
   * Runs writes in order, those with equal SQL in batches. {@code counts} has one entry for each
   * statement. The caller makes it atomic.
   */
  Step<Result> runAll(List<RenderedStatement> statements, int batchSize);

  /**
   * Runs an insert and gives its generated keys as the rows, one for each inserted row.
   *
   * @param keyColumns empty for what the JDBC driver would give
   */
  Step<Result> insert(RenderedStatement rendered, List<String> keyColumns);

  /**
   * Runs single-row inserts in order, merged into few statements. The caller makes it atomic.
   *
   * @param keyColumn if set, the result has one row for each statement, with its key; that may be
   *     null where the statement brought its own
   */
  Step<Result> insertAll(
      List<RenderedStatement> statements, @Nullable String keyColumn, int batchSize);

  /**
   * The text with the server's own SQL in place of JDBC's escapes. Its markers keep their order.
   */
  String unescape(String sql);

  /**
   * Runs a procedure or function, written as for a {@code CallableStatement}.
   *
   * @param rendered has a value for each marker, which is null for an OUT parameter
   * @param outputs the JDBC type of each OUT and INOUT parameter, by its marker's index from 0
   */
  Step<ProcedureResult> call(
      RenderedStatement rendered, ProcedureCall text, SortedMap<Integer, Integer> outputs);
}
