package io.github.petrel.testkit;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * A database and a login for it. {@code options} is a URL query with its question mark, or empty.
 */
record Address(
    Engine engine,
    String host,
    int port,
    String database,
    String options,
    String user,
    String password) {
  static final String LOOPBACK = "127.0.0.1";

  /** The administrator of a server that is started here. */
  static Address administrator(Engine engine, int port, String password) {
    return engine == Engine.POSTGRESQL
        ? new Address(engine, LOOPBACK, port, "postgres", "", "postgres", password)
        : new Address(engine, LOOPBACK, port, "", "", "petrel", password);
  }

  Address withDatabase(String name) {
    return new Address(engine, host, port, name, options, user, password);
  }

  String url() {
    String scheme = engine == Engine.POSTGRESQL ? "postgresql" : "mysql";
    return "jdbc:" + scheme + "://" + host + ":" + port + "/" + database + options;
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection(url(), user, password);
  }

  void execute(String... sql) {
    String doing = "connect to";
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String each : sql) {
        doing = "run \"" + each + "\" on";
        statement.execute(each);
      }
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot " + doing + " " + this + ": " + e.getMessage(), e);
    }
  }

  /** Leaves out the password, and the options, which may hold one. */
  @Override
  public String toString() {
    return engine + " " + host + ":" + port + "/" + database;
  }
}
