package io.github.petrel.transaction;

import io.github.petrel.support.Db;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** A JDBC transaction that holds the lock of account 2 until it is closed, and rolls back. */
public final class Rival implements AutoCloseable {
  /** What {@link Sessions} sees of {@link AccountMapper#add} while it waits. */
  public static final String WAITING = "balance = balance +";

  private final Db db;
  private final Connection connection;
  private CompletableFuture<Void> crossing = CompletableFuture.completedFuture(null);

  public Rival(Db db) {
    this.db = db;
    TestDatabase database = db.database();
    try {
      connection =
          DriverManager.getConnection(database.url(), database.user(), database.password());
      connection.setAutoCommit(false);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    execute("update account set balance = 7 where id = 2");
  }

  /**
   * Starts to wait for account 1, and rolls back once it has it. The holder of account 1 then loses
   * a deadlock if it asks for account 2.
   */
  void cross() {
    // PostgreSQL ends the one who looks for a deadlock first, InnoDB the one who wrote less.
    if (db.engine() == Engine.POSTGRESQL) {
      execute("set local deadlock_timeout = '10min'");
    } else {
      LongStream.range(900, 920)
          .forEach(id -> execute("insert into account values (" + id + ", 'weight', 0)"));
    }
    crossing =
        CompletableFuture.runAsync(
            () -> {
              execute("update account set owner = 'rival' where id = 1");
              execute("rollback");
            },
            task -> new Thread(task, "rival").start());
    new Sessions(db).awaitRunning("rival");
  }

  @Override
  public void close() {
    try (connection) {
      crossing.orTimeout(60, TimeUnit.SECONDS).join();
      connection.rollback();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private void execute(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }
}
