package io.github.petrel.benchmarks.bank;

import io.github.petrel.benchmarks.data.Observer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The bank's tables, as JDBC sees them. */
record Books(Observer observer) {
  private static final long OPENING_BALANCE = 1_000_000;

  void open() throws SQLException {
    observer.execute(
        "CREATE TABLE account (id int PRIMARY KEY, balance bigint NOT NULL)",
        // No key, so that a transfer that is stored twice shows.
        "CREATE TABLE transfer (id int NOT NULL, source int NOT NULL, target int NOT NULL, amount int NOT NULL)",
        "INSERT INTO account SELECT seq, "
            + OPENING_BALANCE
            + " FROM "
            + observer.address().numbers(Transfer.ACCOUNTS));
  }

  /** Where the tables disagree with each other or with what the callers were told. */
  List<String> audit(Map<Integer, Outcome> outcomes) throws SQLException {
    List<String> faults = new ArrayList<>();
    long change =
        observer.number("SELECT sum(balance) FROM account") - Transfer.ACCOUNTS * OPENING_BALANCE;
    if (change != 0) {
      faults.add("the total changed by " + change);
    }
    Map<Integer, Integer> stored = new HashMap<>();
    observer
        .texts("SELECT id FROM transfer")
        .forEach(id -> stored.merge(Integer.valueOf(id), 1, Integer::sum));
    outcomes.forEach(
        (id, outcome) -> {
          int times = stored.getOrDefault(id, 0);
          if (!outcome.allows(times)) {
            faults.add("transfer " + id + " was " + outcome + " but is stored " + times + " times");
          }
        });
    observer
        .texts(
            """
        SELECT id FROM (
          SELECT id, balance AS amount FROM account
          UNION ALL SELECT source, amount FROM transfer
          UNION ALL SELECT target, -amount FROM transfer) AS entries
        GROUP BY id HAVING sum(amount) <> %s ORDER BY id
        """
                .formatted(OPENING_BALANCE))
        .forEach(
            id ->
                faults.add(
                    "the balance of account " + id + " does not follow from the stored transfers"));
    return faults;
  }
}
