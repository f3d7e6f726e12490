package outside;

import io.github.petrel.Petrel;
import io.vertx.core.Deployable;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;

/** Runs CRUD and transactions, and prints what it reads. */
public final class Main {
  private final Petrel db;
  private final NoteMapper notes;

  private Main(Petrel db) {
    this.db = db;
    this.notes = db.mapper(NoteMapper.class);
  }

  public static void main(String[] args) {
    Vertx vertx = Vertx.vertx();
    try {
      Petrel db =
          Petrel.builder(vertx)
              .url(System.getenv("DB_URL"))
              .user(System.getenv("DB_USER"))
              .password(System.getenv("DB_PASSWORD"))
              .scan("outside")
              .build()
              .await();
      Main main = new Main(db);
      main.crud();
      main.transactions();
      if (Runtime.version().feature() >= 21) {
        Deployable verticle = context -> main.awaitInTransactions();
        vertx
            .deployVerticle(
                verticle, new DeploymentOptions().setThreadingModel(ThreadingModel.VIRTUAL_THREAD))
            .await();
      }
      db.close().await();
    } finally {
      vertx.close().await();
    }
  }

  private void crud() {
    Note note = Note.of("draft");
    notes.insert(note).await();
    note.body = "edited";
    notes.updateById(note).await();
    System.out.println("> read " + notes.selectById(note.id).await().body);
    System.out.println("> deleted " + notes.deleteById(note.id).await());
  }

  private void transactions() {
    db.transaction(tx -> tx.mapper(NoteMapper.class).insert(Note.of("committed"))).await();
    db.transaction(tx -> notes.insert(Note.of("lost")).compose(rows -> Future.failedFuture("undo")))
        .otherwiseEmpty()
        .await();
    System.out.println("> kept " + notes.bodies().await());
  }

  /** The plain mapper joins the transaction before and after each wait. */
  private Future<?> awaitInTransactions() {
    db.transaction(
            tx -> {
              notes.insert(Note.of("one")).await();
              tx.mapper(NoteMapper.class).insert(Note.of("two")).await();
              notes.insert(Note.of("three")).await();
              System.out.println("> awaited " + notes.bodies().await());
              return Future.failedFuture("undo");
            })
        .otherwiseEmpty()
        .await();
    db.transaction(tx -> Future.succeededFuture(notes.insert(Note.of("virtual")).await())).await();
    System.out.println("> kept " + notes.bodies().await());
    return Future.succeededFuture();
  }
}
