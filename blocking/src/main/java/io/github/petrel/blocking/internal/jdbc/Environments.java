package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.value.JdbcProxy;
import io.github.petrel.internal.proxy.BlockingGateway;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.TransactionIsolationLevel;
import org.apache.ibatis.transaction.Transaction;
import org.apache.ibatis.transaction.TransactionFactory;
import org.jspecify.annotations.Nullable;

/** The environment in which MyBatis and libraries find connections and transactions. */
public final class Environments implements TransactionFactory {
  private Environments() {}

  /** Each connection is that of a new session. */
  public static Environment of(Planners planners, BlockingGateway gateway) {
    DataSource source =
        JdbcProxy.of(
            DataSource.class,
            (name, arguments) ->
                name.equals("getConnection") && arguments.length == 0
                    ? new SessionConnection(planners, gateway, SessionConnection.Kind.OPENED, true)
                        .getConnection()
                    : JdbcProxy.UNSUPPORTED);
    return new Environment("petrel", new Environments(), source);
  }

  @Override
  public Transaction newTransaction(Connection connection) {
    return SessionConnection.of(connection);
  }

  @Override
  public Transaction newTransaction(
      DataSource source, @Nullable TransactionIsolationLevel level, boolean autoCommit) {
    try {
      SessionConnection connection = SessionConnection.of(source.getConnection());
      connection.autoCommit(autoCommit);
      return connection.at(level);
    } catch (SQLException e) {
      throw new PersistenceException("the data source gave no connection", e);
    }
  }
}
