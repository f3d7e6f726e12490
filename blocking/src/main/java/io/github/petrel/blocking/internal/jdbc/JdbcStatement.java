package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.core.internal.dialect.Chunks;
import io.github.petrel.core.internal.dialect.ProcedureResult;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.JdbcProxy;
import io.github.petrel.core.internal.value.ParameterView;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.internal.proxy.RowCursor;
import java.io.IOException;
import java.sql.BatchUpdateException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** A plain or prepared JDBC statement. It keeps what it is given, and sends it when it is run. */
class JdbcStatement implements JdbcProxy.Methods {
  final SessionConnection connection;
  final StatementSender sending;
  final ParameterView parameters;
  final String sql;
  int seconds;

  private final List<RenderedStatement> batch = new ArrayList<>();
  private @Nullable List<String> keyColumns;
  private int fetchSize;
  private int mostRows;
  private Result keys = ProcedureResult.NOTHING;
  private final Deque<Result> results = new ArrayDeque<>();
  private @Nullable ResultSet rows;
  private @Nullable RowCursor cursor;
  private boolean countsRows;

  JdbcStatement(SessionConnection connection, String sql, @Nullable List<String> keyColumns) {
    this.connection = connection;
    this.sending = new StatementSender(connection);
    this.parameters = new ParameterView(connection.planners.rules());
    this.sql = sql;
    this.keyColumns = keyColumns;
  }

  /**
   * The key columns that the arguments after the SQL ask for: none by name, or null for no keys.
   */
  static @Nullable List<String> keyColumns(Object[] arguments) {
    if (arguments.length == 2 && arguments[1] instanceof String[] names) {
      return Arrays.stream(names).map(String::trim).toList();
    }
    return arguments.length == 2 && arguments[1].equals(Statement.RETURN_GENERATED_KEYS)
        ? List.of()
        : null;
  }

  @Override
  public @Nullable Object call(String name, Object[] arguments) throws SQLException, IOException {
    return switch (name) {
      case "execute" -> {
        execute(arguments, sending.execution(true));
        yield resultSet() != null;
      }
      case "executeQuery" -> {
        execute(arguments, null);
        yield resultSet();
      }
      case "executeUpdate" -> {
        execute(arguments, null);
        yield Math.max(0, updateCount());
      }
      case "executeBatch" -> executeBatch();
      case "getResultSet" -> resultSet();
      case "getUpdateCount" -> updateCount();
      case "getMoreResults" -> {
        results.poll();
        rows = null;
        yield resultSet() != null;
      }
      // A key that its property cannot hold must not be cut to fit.
      case "getGeneratedKeys" ->
          ResultView.of(keys.columns(), keys.rows(), connection.planners.rules().exactly());
      case "getConnection" -> connection.getConnection();
      case "getQueryTimeout" -> seconds;
      case "getFetchSize" -> fetchSize;
      case "getMaxRows" -> mostRows;
      case "unwrap" -> arguments[0] == Result.class ? results.peek() : JdbcProxy.UNSUPPORTED;
      default -> change(name, arguments) ? null : parameters.call(name, arguments);
    };
  }

  private boolean change(String name, Object[] arguments) throws SQLException {
    switch (name) {
      case "addBatch" -> batch.add(sending.finish(given(arguments, sending.execution(true))));
      case "clearBatch" -> batch.clear();
      case "clearParameters" -> parameters.clear();
      case "setQueryTimeout" -> seconds = (int) arguments[0];
      case "setFetchSize" -> fetchSize = (int) arguments[0];
      case "setMaxRows" -> mostRows = (int) arguments[0];
      case "close" -> closeCursor();
      case "closeOnCompletion", "setFetchDirection", "setPoolable", "setEscapeProcessing" -> {}
      default -> {
        return false;
      }
    }
    return true;
  }

  private RenderedStatement given(Object[] arguments, @Nullable Execution run) {
    String text = arguments.length > 0 ? (String) arguments[0] : sql;
    if (run != null) {
      run.preparedSql = text;
    }
    return sending.given(text, values(), seconds, run);
  }

  @Nullable Object[] values() {
    return parameters.values(0);
  }

  private void execute(Object[] arguments, @Nullable Execution run) throws SQLException {
    closeCursor();
    results.clear();
    rows = null;
    keyColumns = arguments.length > 0 ? keyColumns(arguments) : keyColumns;
    Result result = send(given(arguments, run), run);
    if (!result.columns().isEmpty() || result.later().isEmpty()) {
      results.add(result);
    }
    results.addAll(result.later());
  }

  /** Gives the count or the result sets. */
  Result send(RenderedStatement given, @Nullable Execution run) throws SQLException {
    RenderedStatement rendered = sending.finish(given);
    cursor = run != null && run.streams ? sending.open(rendered, fetchSize) : null;
    if (cursor != null) {
      return Objects.requireNonNull(fetch());
    }
    Result result = sending.run(rendered, keyColumns, run);
    countsRows =
        run != null && run.definition.statement().getSqlCommandType() != SqlCommandType.SELECT;
    return keyColumns == null ? result : withoutKeys(result);
  }

  private Result withoutKeys(Result result) {
    Execution run = sending.execution(true);
    keys = run == null || run.takesKeys ? result : ProcedureResult.NOTHING;
    return new Result(List.of(), List.of(), result.count(), result.counts(), null);
  }

  private int[] executeBatch() throws SQLException {
    List<RenderedStatement> statements = List.copyOf(batch);
    batch.clear();
    if (statements.isEmpty()) {
      return new int[0];
    }
    try {
      return Chunks.counts(withoutKeys(sending.runAll(statements, keyColumns))).stream()
          .mapToInt(count -> count)
          .toArray();
    } catch (SQLException e) {
      int[] counts = new int[statements.size()];
      Arrays.fill(counts, Statement.EXECUTE_FAILED);
      throw new BatchUpdateException(e.getMessage(), e.getSQLState(), e.getErrorCode(), counts, e);
    }
  }

  private int updateCount() {
    Result current = results.peek();
    return current != null && (countsRows || current.columns().isEmpty()) ? current.count() : -1;
  }

  private @Nullable ResultSet resultSet() {
    Result current = results.peek();
    if (rows == null && current != null && !current.columns().isEmpty()) {
      List<@Nullable Object[]> first =
          mostRows > 0 && mostRows < current.rows().size()
              ? current.rows().subList(0, mostRows)
              : current.rows();
      rows =
          ResultView.of(
              current.columns(),
              first,
              new ResultView.Source() {
                @Override
                public @Nullable List<@Nullable Object[]> next() throws SQLException {
                  Result fetched = fetch();
                  return fetched == null ? null : fetched.rows();
                }

                @Override
                public void close() throws SQLException {
                  closeCursor();
                }
              },
              connection.planners.rules());
    }
    return rows;
  }

  private @Nullable Result fetch() throws SQLException {
    RowCursor open = cursor;
    Result fetched = open == null ? null : connection.<@Nullable Result>attempt(open::next);
    return fetched == null ? null : connection.read(fetched);
  }

  private void closeCursor() throws SQLException {
    RowCursor open = cursor;
    cursor = null;
    if (open != null) {
      connection.attempt(
          () -> {
            open.close();
            return true;
          });
    }
  }
}
