package io.github.petrel.blocking.internal.session;

import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.internal.proxy.BlockingGateway;
import java.sql.SQLException;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.defaults.DefaultSqlSession;

/** MyBatis's session on one {@link SessionConnection}. */
final class OpenSession extends DefaultSqlSession implements RoutedSession {
  private final SessionFactory factory;
  private final SessionConnection connection;

  OpenSession(
      SessionFactory factory, SessionConnection connection, Executor executor, boolean autoCommit) {
    super(factory.getConfiguration(), executor, autoCommit);
    this.factory = factory;
    this.connection = connection;
  }

  /** MyBatis-Plus looks for this property, and runs a mapper's batch methods on what it finds. */
  public SqlSessionFactory getSqlSessionFactory() {
    return factory.within(this);
  }

  @Override
  public BlockingGateway gateway() {
    try {
      return connection.gateway();
    } catch (SQLException e) {
      throw new PersistenceException("the session cannot begin its transaction", e);
    }
  }
}
