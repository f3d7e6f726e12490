package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.core.internal.dialect.ProcedureCall;
import io.github.petrel.core.internal.dialect.ProcedureResult;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueRules;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.Types;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A {@link CallableStatement}: a prepared one that also has OUT parameters. */
final class JdbcCallableStatement extends JdbcStatement {
  /** The JDBC type of each OUT parameter, by its index from 0. */
  private final TreeMap<Integer, Integer> outputs = new TreeMap<>();

  private Result row = ProcedureResult.NOTHING;
  private boolean wasNull;

  JdbcCallableStatement(SessionConnection connection, String sql) {
    super(connection, sql, null);
  }

  @Override
  public @Nullable Object call(String name, Object[] arguments) throws SQLException, IOException {
    if (name.equals("wasNull")) {
      return wasNull;
    }
    if (arguments.length > 0 && arguments[0] instanceof Integer index) {
      if (name.equals("registerOutParameter")) {
        outputs.put(
            index - 1,
            arguments[1] instanceof SQLType named
                ? named.getVendorTypeNumber()
                : (Integer) arguments[1]);
        return null;
      } else if (name.startsWith("get") && !name.equals("getMoreResults")) {
        return output(name, index, arguments);
      }
    }
    return super.call(name, arguments);
  }

  @Override
  @Nullable Object[] values() {
    return parameters.values(outputs.isEmpty() ? 0 : outputs.lastKey() + 1);
  }

  @Override
  Result send(RenderedStatement given, @Nullable Execution run) throws SQLException {
    ProcedureCall text = ProcedureCall.of(sql, connection.planners.grammar());
    if (text == null) {
      Result result = super.send(given, run);
      row = outputs.isEmpty() ? ProcedureResult.NOTHING : result;
      return result;
    }
    // Nothing tells whether a procedure writes.
    RenderedStatement call =
        new RenderedStatement(
            given.caller(),
            sql,
            given.values(),
            given.write() || !connection.onReplica(),
            given.timeoutMillis());
    int markers =
        text.arguments().stream().mapToInt(ProcedureCall.Argument::markers).sum()
            + (text.returns() ? 1 : 0);
    if (markers != call.values().length) {
      throw new SQLException(
          "the call has " + markers + " markers but " + call.values().length + " parameters",
          "07001");
    }
    sending.finish(
        text.write(call, "CALL", index -> null)); // Tenancy refuses what it cannot see into.
    ProcedureResult called =
        sending.await(() -> connection.planners.dialect().call(call, text, outputs));
    row = called.outputs();
    return connection.read(called.result());
  }

  private @Nullable Object output(String getter, int index, Object[] arguments)
      throws SQLException, IOException {
    int column = outputs.headMap(index - 1).size();
    if (!outputs.containsKey(index - 1) || row.rows().isEmpty() || column >= row.columns().size()) {
      throw new SQLException("the call gave no OUT parameter " + index, "07009");
    }
    ValueRules rules = connection.planners.rules();
    Object cell = row.rows().get(0)[column];
    wasNull = cell == null;
    if (cell instanceof Result cursor) {
      return ResultView.of(cursor.columns(), cursor.rows(), rules);
    }
    Object[] byColumn = arguments.clone();
    byColumn[0] = column + 1;
    boolean untyped = getter.equals("getObject") && arguments.length == 1;
    String typed = untyped ? getterOf(outputs.getOrDefault(index - 1, Types.OTHER)) : getter;
    return untyped && wasNull
        ? null
        : ResultView.ofRow(row.columns(), row.rows().get(0), rules).call(typed, byColumn);
  }

  /**
   * The registered type decides an object's class, since a MySQL variable has lost the declared
   * one.
   */
  private static String getterOf(int jdbcType) {
    return switch (jdbcType) {
      case Types.BIT, Types.BOOLEAN -> "getBoolean";
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> "getInt";
      case Types.BIGINT -> "getLong";
      case Types.DECIMAL, Types.NUMERIC -> "getBigDecimal";
      case Types.REAL -> "getFloat";
      case Types.FLOAT, Types.DOUBLE -> "getDouble";
      case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR -> "getString";
      case Types.DATE -> "getDate";
      case Types.TIME -> "getTime";
      case Types.TIMESTAMP -> "getTimestamp";
      default -> "getObject";
    };
  }
}
