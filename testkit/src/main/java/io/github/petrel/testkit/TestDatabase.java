package io.github.petrel.testkit;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * A new, empty database with a name of its own. It is dropped when it is closed or the JVM ends.
 *
 * <p>Thread-safe. {@link #create}, {@link #execute} and {@link #close} block, so keep them off the
 * event loop. They fail with an {@link IllegalStateException} that names the cause.
 */
public final class TestDatabase implements AutoCloseable {
  private static final int MYSQL_UNKNOWN_THREAD = 1094;

  private final Address server;
  private final Address address;
  private final BooleanSupplier serverRuns;
  private final AtomicBoolean closed = new AtomicBoolean();

  private TestDatabase(Address server, String name, BooleanSupplier serverRuns) {
    this.server = server;
    this.address = server.withDatabase(name);
    this.serverRuns = serverRuns;
  }

  /**
   * Creates a database on the server that this JVM shares. That is an embedded one, started on
   * first use, unless the system property {@code petrel.test.<engine>.url} (with {@code .user} and
   * {@code .password}) names an existing server, {@code petrel.test.<engine>.image} a container or
   * {@code petrel.test.<engine>.home} a folder of installed programs. Environment variables such as
   * {@code PETREL_TEST_POSTGRESQL_URL} do the same.
   */
  public static TestDatabase create(Engine engine) {
    return SharedServers.createDatabase(engine);
  }

  static TestDatabase createOn(Address server, BooleanSupplier serverRuns) {
    String name = "petrel_test_" + UUID.randomUUID().toString().replace("-", "");
    // No IF NOT EXISTS: only a database that this call made may be dropped later.
    server.execute(
        switch (server.engine()) {
          case POSTGRESQL -> "CREATE DATABASE " + name + " TEMPLATE template0";
          case MARIADB -> "CREATE DATABASE " + name + " CHARACTER SET utf8mb4";
        });
    TestDatabase database = new TestDatabase(server, name, serverRuns);
    AtExit.close(database);
    return database;
  }

  /** The JDBC URL, which {@code Petrel.builder} takes too. */
  public String url() {
    return address.url();
  }

  /** The user to log in as. */
  public String user() {
    return address.user();
  }

  /** The user's password. */
  public String password() {
    return address.password();
  }

  /** The server's host. */
  public String host() {
    return address.host();
  }

  /** The server's port. */
  public int port() {
    return address.port();
  }

  /** The database's name. */
  public String name() {
    return address.database();
  }

  /** The kind of server. */
  public Engine engine() {
    return address.engine();
  }

  /** Runs the statements in order on one new connection, each committed by itself. */
  public void execute(String... sql) {
    address.execute(sql);
  }

  /** Ends the sessions in this database and drops it. A second call does nothing. */
  @Override
  public void close() {
    AtExit.forget(this);
    if (closed.getAndSet(true) || !serverRuns.getAsBoolean()) {
      return;
    }
    if (engine() == Engine.POSTGRESQL) {
      server.execute("DROP DATABASE IF EXISTS " + name() + " WITH (FORCE)");
      return;
    }
    try (Connection connection = server.connect();
        Statement statement = connection.createStatement()) {
      endMySqlSessions(statement);
      statement.execute("DROP DATABASE IF EXISTS " + name());
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot drop " + this + ": " + e.getMessage(), e);
    }
  }

  /** An open transaction would make the drop wait for ever. */
  private void endMySqlSessions(Statement statement) throws SQLException {
    List<Long> sessions = new ArrayList<>();
    try (ResultSet rows =
        statement.executeQuery(
            "SELECT id FROM information_schema.processlist WHERE db = '" + name() + "'")) {
      while (rows.next()) {
        sessions.add(rows.getLong(1));
      }
    }
    for (long session : sessions) {
      try {
        statement.execute("KILL " + session);
      } catch (SQLException e) {
        if (e.getErrorCode() != MYSQL_UNKNOWN_THREAD) {
          throw e;
        }
      }
    }
  }

  @Override
  public String toString() {
    return address.toString();
  }
}
