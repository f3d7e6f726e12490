package io.github.petrel.support;

import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A test class's database, as plain JDBC sees it. */
final class Tables {
  final TestDatabase database;
  private final Setup setup;
  private final List<String> declared;
  private final boolean postgres;
  private Connection connection;
  private boolean fresh = true;

  Tables(Engine engine, Setup setup) {
    this.database = TestDatabase.create(engine);
    this.setup = setup;
    this.postgres = engine == Engine.POSTGRESQL;
    setup.schema.forEach(this::execute);
    this.declared = names();
  }

  String jdbcUrl() {
    return database.url().replace("jdbc:mariadb:", "jdbc:mysql:");
  }

  synchronized void execute(String sql) {
    String serial = setup.pick("bigserial", "bigint auto_increment") + " primary key";
    try (Statement statement = connection().createStatement()) {
      statement.execute(
          sql.replace("${serial}", serial)
              .replace("${datetime}", setup.pick("timestamp(6)", "datetime(6)"))
              .replace("${bytes}", setup.pick("bytea", "longblob")));
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  synchronized List<List<String>> query(String sql) {
    try (Statement statement = connection().createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<List<String>> rows = new ArrayList<>();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getString(i));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  Map<String, List<String>> contents() {
    Map<String, List<String>> contents = new TreeMap<>();
    for (String table : names()) {
      contents.put(
          table, query("select * from " + table).stream().map(Object::toString).sorted().toList());
    }
    return contents;
  }

  /** Drops the tables that the schema did not declare, and resets the others. */
  void clean() {
    List<String> extra = new ArrayList<>(names());
    extra.removeAll(declared);
    onEach(extra, "drop table %s", " cascade");
    reset(fresh ? List.of() : declared);
    fresh = false;
  }

  void reset() {
    reset(names());
  }

  private void reset(List<String> tables) {
    onEach(tables, "truncate table %s", " restart identity cascade");
    setup.rows.forEach(this::execute);
  }

  private void onEach(List<String> tables, String command, String postgresSuffix) {
    if (tables.isEmpty()) {
      return;
    }
    if (postgres) {
      execute(command.formatted(String.join(", ", tables)) + postgresSuffix);
    } else {
      execute("set foreign_key_checks = 0");
      tables.forEach(table -> execute(command.formatted(table)));
      execute("set foreign_key_checks = 1");
    }
  }

  private List<String> names() {
    String sql =
        setup.pick(
            "select oid::regclass from pg_class where relkind = 'r' and oid >= 16384",
            "show full tables where table_type = 'BASE TABLE'");
    return query(sql).stream().map(row -> postgres ? row.get(0) : "`" + row.get(0) + "`").toList();
  }

  private Connection connection() throws SQLException {
    // Tests of lost connections end every session of their database, this one too.
    if (connection == null || !connection.isValid(30)) {
      connection = DriverManager.getConnection(jdbcUrl(), database.user(), database.password());
      try (Statement statement = connection.createStatement()) {
        // A transaction that a test left open must fail the next test, not hang it.
        statement.execute(setup.pick("set lock_timeout = '30s'", "set lock_wait_timeout = 30"));
      }
    }
    return connection;
  }

  void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    } finally {
      database.close();
    }
  }
}
