package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.TxOptions;
import io.github.petrel.core.internal.value.ConnectionView;
import io.github.petrel.core.internal.value.JdbcProxy;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@link Connection} that MyBatis, interceptors and users get from a session. */
final class JdbcConnection implements JdbcProxy.Methods {
  private static final Map<Integer, TxOptions.Isolation> LEVELS =
      Map.of(
          Connection.TRANSACTION_READ_UNCOMMITTED, TxOptions.Isolation.READ_UNCOMMITTED,
          Connection.TRANSACTION_READ_COMMITTED, TxOptions.Isolation.READ_COMMITTED,
          Connection.TRANSACTION_REPEATABLE_READ, TxOptions.Isolation.REPEATABLE_READ,
          Connection.TRANSACTION_SERIALIZABLE, TxOptions.Isolation.SERIALIZABLE);

  private final SessionConnection connection;
  private final JdbcMetaData metaData;
  private boolean closed;

  JdbcConnection(SessionConnection connection) {
    this.connection = connection;
    this.metaData = new JdbcMetaData(connection);
  }

  @Override
  public @Nullable Object call(String name, Object[] arguments) throws SQLException {
    return switch (name) {
      case "prepareStatement" ->
          JdbcProxy.of(
              PreparedStatement.class,
              new JdbcStatement(
                  connection, (String) arguments[0], JdbcStatement.keyColumns(arguments)));
      case "createStatement" ->
          JdbcProxy.of(Statement.class, new JdbcStatement(connection, "", null));
      case "prepareCall" ->
          JdbcProxy.of(
              CallableStatement.class,
              new JdbcCallableStatement(connection, (String) arguments[0]));
      case "getMetaData" -> JdbcProxy.of(DatabaseMetaData.class, metaData);
      case "getCatalog" -> metaData.ofSession(0);
      case "getSchema" -> metaData.ofSession(1);
      case "getAutoCommit" -> connection.autoCommit();
      case "isReadOnly" -> connection.options.readOnly();
      case "getTransactionIsolation" -> isolation();
      case "isClosed" -> closed;
      case "isValid" -> metaData.ofSession(2) != null;
      case "unwrap" -> arguments[0] == SessionConnection.class ? connection : JdbcProxy.UNSUPPORTED;
      case "setAutoCommit",
          "setReadOnly",
          "setTransactionIsolation",
          "commit",
          "rollback",
          "close" ->
          change(name, arguments);
      default -> ConnectionView.call(name, arguments, connection.planners.rules());
    };
  }

  private @Nullable Object change(String name, Object[] arguments) throws SQLException {
    switch (name) {
      case "setAutoCommit" -> connection.autoCommit((boolean) arguments[0]);
      case "setReadOnly" ->
          connection.options = connection.options.readOnly((boolean) arguments[0]);
      case "setTransactionIsolation" ->
          connection.options =
              connection.options.isolation(
                  LEVELS.getOrDefault(arguments[0], TxOptions.Isolation.DEFAULT));
      case "commit" -> connection.commit();
      case "rollback" -> {
        if (arguments.length > 0) {
          return JdbcProxy.UNSUPPORTED;
        }
        connection.rollback();
      }
      default -> {
        closed = true;
        connection.leaveJoined();
        connection.rollback();
      }
    }
    return null;
  }

  /** The level that was set, or else the one that the server has unless it is told otherwise. */
  private int isolation() {
    return LEVELS.entrySet().stream()
        .filter(level -> level.getValue() == connection.options.isolation())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(connection.planners.rules().driver().facts().isolation());
  }
}
