package io.github.petrel.benchmarks.data;

import java.sql.SQLException;
import java.util.List;
import java.util.Random;

/** The other sessions in the observer's database; never those of another database. */
public record Sessions(Observer observer) {
  private static final int MYSQL_UNKNOWN_THREAD = 1094;
  private static final String POSTGRES =
      " FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
          + " AND backend_type = 'client backend'";
  private static final String MYSQL =
      " FROM information_schema.processlist WHERE db = database() AND id <> connection_id()";

  /** Has the server end one of them. False if there was none to end. */
  public boolean killOne(Random random) throws SQLException {
    Address address = observer.address();
    List<String> ids = observer.texts(address.either("SELECT pid" + POSTGRES, "SELECT id" + MYSQL));
    if (ids.isEmpty()) {
      return false;
    }
    String id = ids.get(random.nextInt(ids.size()));
    try {
      observer.execute(address.either("SELECT pg_terminate_backend(" + id + ")", "KILL " + id));
      return true;
    } catch (SQLException e) {
      if (e.getErrorCode() == MYSQL_UNKNOWN_THREAD) {
        return false;
      }
      throw e;
    }
  }

  /** Throws if one of them is still in a transaction after half a minute. */
  public void expectNoTransaction() throws SQLException, InterruptedException {
    String sql =
        observer
            .address()
            .either(
                "SELECT count(*)" + POSTGRES + " AND xact_start IS NOT NULL",
                "SELECT count(*) FROM information_schema.innodb_trx WHERE trx_mysql_thread_id IN (SELECT id"
                    + MYSQL
                    + ")");
    long open = observer.number(sql);
    for (int i = 0; open > 0 && i < 120; i++) {
      Thread.sleep(250); // InnoDB refreshes its table only after 100 ms without a reader.
      open = observer.number(sql);
    }
    WrongAnswerException.expect("the number of open transactions", 0, open);
  }
}
