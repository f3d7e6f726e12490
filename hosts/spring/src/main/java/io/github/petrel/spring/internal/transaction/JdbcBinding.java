package io.github.petrel.spring.internal.transaction;

import io.github.petrel.spring.internal.source.Source;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Has {@code JdbcTemplate} and its kin run in Petrel's transaction, as they do in a JDBC one. */
final class JdbcBinding {
  private JdbcBinding() {}

  /** Binds a view of Petrel's connection to the thread, and gives what undoes that. */
  static Runnable join(Source source) {
    DataSource pool = source.jdbc();
    if (pool == null) {
      return () -> {};
    }
    Runnable restore = leave(source);
    TransactionSynchronizationManager.bindResource(pool, new ConnectionHolder(() -> view(source)));
    return () -> {
      TransactionSynchronizationManager.unbindResource(pool);
      restore.run();
    };
  }

  /** Unbinds the thread's connection, and gives what undoes that. */
  static Runnable leave(Source source) {
    DataSource pool = source.jdbc();
    Object held =
        pool == null ? null : TransactionSynchronizationManager.unbindResourceIfPossible(pool);
    return () -> {
      if (pool != null && held != null) {
        TransactionSynchronizationManager.bindResource(pool, held);
      }
    };
  }

  private static Connection view(Source source) {
    try {
      return source.view().getConnection();
    } catch (SQLException e) {
      throw new CannotGetJdbcConnectionException("Petrel gave no connection", e);
    }
  }
}
