package io.github.petrel.benchmarks.data;

import static io.github.petrel.benchmarks.data.WrongAnswerException.expect;

import java.sql.SQLException;

/** Brings the table into the state that a workload needs, and checks what writes left in it. */
public final class ItemTable {
  private enum State {
    AS_LOADED,
    UPDATED,
    OTHER
  }

  private final Observer observer;
  private final Address address;
  private State state = State.OTHER;
  private long updates;

  /** Creates the table, empty. */
  public ItemTable(Observer observer) throws SQLException {
    this.observer = observer;
    address = observer.address();
    observer.execute(
        """
        CREATE TABLE item (
          id %s PRIMARY KEY, name varchar(64) NOT NULL, email varchar(64) NOT NULL,
          category int NOT NULL, score int NOT NULL, price decimal(10, 2) NOT NULL,
          active boolean NOT NULL, updated_at %s NOT NULL, version int NOT NULL,
          deleted int NOT NULL, tenant_id int NOT NULL DEFAULT 0) %s
        """
            .formatted(
                address.either("bigserial", "bigint AUTO_INCREMENT"),
                address.either("timestamp", "datetime(6)"),
                // Room for updates within a page, and no vacuum in the middle of someone's turn.
                address.either("WITH (fillfactor = 85, autovacuum_enabled = false)", "")),
        "CREATE INDEX item_category ON item (category, id)");
    if (address.postgres() || observer.describeServer().contains("MariaDB")) {
      observer.execute("CREATE SEQUENCE item_blocks START WITH 1 INCREMENT BY 1000");
    } else {
      observer.execute(
          "CREATE TABLE item_blocks (next_val bigint)", "INSERT INTO item_blocks VALUES (1)");
    }
    if (address.postgres()) {
      // Else the tenant's condition would change the plan, not only the statement.
      observer.execute(
          "CREATE STATISTICS item_tenant (dependencies) ON category, tenant_id FROM item");
    }
  }

  /** Makes the rows those of {@link Items}. */
  public void prepareReads() throws SQLException {
    if (state == State.AS_LOADED) {
      return;
    }
    observer.execute(
        "TRUNCATE TABLE item",
        """
        INSERT INTO item
        SELECT seq, concat('Item number ', mod(seq, %1$d)),
          concat('owner', mod(seq, %1$d), '@example.com'), floor((seq - 1) / %2$d),
          mod(seq, %1$d), mod(seq, %1$d) * 0.25, mod(seq, 2) = 0, TIMESTAMP '%3$s', 0,
          CASE WHEN mod(seq - 1, %2$d) < %4$d THEN 1 ELSE 0 END, floor((seq - 1) / %2$d)
        FROM %5$s
        """
            .formatted(
                Items.VARIANTS,
                Items.PER_CATEGORY,
                loadedAt(),
                Items.DELETED_PER_CATEGORY,
                address.numbers(Items.ROWS)),
        address.either("VACUUM ANALYZE item", "ANALYZE TABLE item"));
    state = State.AS_LOADED;
    updates = 0;
  }

  /** Makes sure that the table is full, and gives the number of updates since it was loaded. */
  public long prepareUpdates() throws SQLException {
    if (state == State.OTHER) {
      prepareReads();
    }
    state = State.UPDATED;
    return updates;
  }

  /**
   * Throws unless so many more updates each raised a version, set the score and filled the time.
   */
  public void checkUpdates(long calls) throws SQLException {
    updates += calls;
    expect(
        "the sum of the versions",
        updates,
        observer.number(
            "SELECT sum(version) FROM item WHERE score = version AND updated_at > TIMESTAMP '"
                + loadedAt()
                + "'"));
  }

  /** Empties the table, so that every contestant's inserts meet the same indexes. */
  public void prepareInserts() throws SQLException {
    observer.execute("TRUNCATE TABLE item");
    state = State.OTHER;
  }

  /** Throws unless the rows are there and the entities were given their own rows' ids. */
  public void checkInserts(long rows, long sumOfIdTimesScore) throws SQLException {
    expect("the number of inserted rows", rows, observer.number("SELECT count(*) FROM item"));
    expect(
        "the checksum of the returned ids",
        sumOfIdTimesScore,
        observer.number("SELECT sum(id * score) FROM item"));
  }

  /** After a failed turn, whose writes are not known. */
  public void distrust() {
    state = State.OTHER;
  }

  private static String loadedAt() {
    return Items.LOADED_AT.toString().replace('T', ' ');
  }
}
