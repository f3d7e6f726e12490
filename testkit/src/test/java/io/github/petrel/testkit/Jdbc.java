package io.github.petrel.testkit;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;

final class Jdbc {
  private Jdbc() {}

  static Connection connect(TestDatabase database) throws SQLException {
    return DriverManager.getConnection(database.url(), database.user(), database.password());
  }

  static String value(TestDatabase database, String sql) throws SQLException {
    return value(database, database.port(), sql);
  }

  static String value(TestDatabase database, int port, String sql) throws SQLException {
    String url = database.url().replace(":" + database.port() + "/", ":" + port + "/");
    try (Connection connection =
            DriverManager.getConnection(url, database.user(), database.password());
        ResultSet rows = connection.createStatement().executeQuery(sql)) {
      return rows.next() ? rows.getString(1) : null;
    }
  }
}
