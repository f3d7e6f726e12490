package io.github.petrel.transaction;

import static io.github.petrel.support.Await.until;

import io.github.petrel.support.Db;
import io.github.petrel.testkit.Engine;
import java.util.ArrayList;
import java.util.List;

/** The other sessions of a test's database, as the server sees them. */
public record Sessions(Db db) {
  /** The ids of the sessions that are running a statement with this lower-case text. */
  public List<String> running(String text) {
    return ids(
        db.pick("state = 'active' and lower(query)", "lower(info)") + " like '%" + text + "%'");
  }

  /** Waits until a statement with this text runs, and gives its session. */
  public String awaitRunning(String text) {
    List<String> found = new ArrayList<>();
    until("the server runs " + text, () -> found.addAll(running(text)));
    return found.get(0);
  }

  /** Waits until no session holds a transaction on the accounts. */
  public void awaitNoTransaction() {
    if (db.engine() == Engine.POSTGRESQL) {
      until("every session is idle", () -> ids("state <> 'idle'").isEmpty());
    } else {
      // innodb_trx shows a stale copy to one who polls it; an open transaction blocks this lock.
      db.execute("lock tables account write", "unlock tables");
    }
  }

  /** Waits until the session has ended. */
  public void awaitGone(Object id) {
    until("session " + id + " ends", () -> ids(db.pick("pid = ", "id = ") + id).isEmpty());
  }

  /** Ends a session of this database from the server's side. */
  public void kill(Object id) {
    db.execute(db.pick("select pg_terminate_backend(" + id + ")", "kill " + id));
    awaitGone(id);
  }

  private List<String> ids(String condition) {
    return db.column(
        db.pick(
                "select pid from pg_stat_activity where datname = current_database()"
                    + " and backend_type = 'client backend' and pid <> pg_backend_pid() and ",
                "select id from information_schema.processlist where db = database()"
                    + " and id <> connection_id() and ")
            + condition);
  }
}
