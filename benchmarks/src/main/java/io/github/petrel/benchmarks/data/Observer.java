package io.github.petrel.benchmarks.data;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A JDBC connection for set-up and checks, so that no contestant vouches for itself. */
public final class Observer implements AutoCloseable {
  private final Address address;
  private final Connection connection;

  public Observer(Address address) throws SQLException {
    this.address = address;
    connection = DriverManager.getConnection(address.url(), address.user(), address.password());
  }

  public Address address() {
    return address;
  }

  public void execute(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** The first column of each row. */
  public List<String> texts(String sql) throws SQLException {
    List<String> texts = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        texts.add(rows.getString(1));
      }
    }
    return texts;
  }

  /** The query's one number, wrapped to 64 bits; 0 for NULL. */
  public long number(String sql) throws SQLException {
    String text = texts(sql).get(0);
    return text == null ? 0 : new BigDecimal(text).longValue();
  }

  /** The server's version and the settings that bear most on its speed. */
  public String describeServer() throws SQLException {
    return texts(
            address.either(
                "SELECT concat('PostgreSQL ', current_setting('server_version'), ', fsync ',"
                    + " current_setting('fsync'), ', synchronous_commit ',"
                    + " current_setting('synchronous_commit'), ', shared_buffers ',"
                    + " current_setting('shared_buffers'))",
                "SELECT concat(if(version() LIKE '%Maria%', '', 'MySQL '), version(),"
                    + " ', innodb_flush_log_at_trx_commit ',"
                    + " @@innodb_flush_log_at_trx_commit, ', innodb_buffer_pool_size ',"
                    + " @@innodb_buffer_pool_size DIV 1048576, 'MB')"))
        .get(0);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
