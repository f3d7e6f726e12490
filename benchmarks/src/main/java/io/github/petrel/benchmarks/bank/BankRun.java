package io.github.petrel.benchmarks.bank;

import io.github.petrel.Petrel;
import io.github.petrel.benchmarks.cli.Progress;
import io.github.petrel.benchmarks.contestant.Loops;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.benchmarks.data.Sessions;
import io.github.petrel.benchmarks.data.WrongAnswerException;
import io.github.petrel.core.error.ConnectionLostException;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Concurrent transfers under kills, cancels, throws and deadlocks, and then an audit. The seed
 * fixes the transfers and their twists, but not how they interleave.
 */
final class BankRun {
  private static final int IN_FLIGHT = 64;
  private static final int TRANSFERS_PER_KILL = 100;
  private static final int TRANSFERS_PER_NOTICE = 10_000;
  private static final long PATIENCE_SECONDS = 90;

  /** The run is sound if there are no faults. */
  record Verdict(Map<Outcome, Integer> outcomes, int kills, int retries, List<String> faults) {}

  private final Observer observer;
  private final Sessions sessions;
  private final int connections;
  private final Map<Integer, Outcome> outcomes = new ConcurrentHashMap<>();
  private final Queue<String> faults = new ConcurrentLinkedQueue<>();
  private final AtomicInteger retries = new AtomicInteger();
  private final Semaphore slots = new Semaphore(IN_FLIGHT);
  private int kills;

  BankRun(Observer observer, int connections) {
    this.observer = observer;
    this.connections = connections;
    sessions = new Sessions(observer);
  }

  Verdict run(int transfers, long seed) throws SQLException, InterruptedException {
    Books books = new Books(observer);
    books.open();
    findDeadlocksSooner();
    Loops loops = Loops.start();
    try {
      Petrel db =
          Loops.await(
              loops.first(),
              observer
                      .address()
                      .petrel(loops.vertx())
                      .maxConnections(connections)
                      .mappers(Ledger.class)
                  ::build);
      try {
        transfer(db, loops, transfers, seed);
        sessions.expectNoTransaction();
        expectWholePool(db);
      } catch (WrongAnswerException e) {
        faults.add(String.valueOf(e.getMessage()));
      } finally {
        db.close().await();
      }
    } finally {
      loops.vertx().close().await();
    }
    faults.addAll(books.audit(outcomes));
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    outcomes.values().forEach(outcome -> counts.merge(outcome, 1, Integer::sum));
    return new Verdict(counts, kills, retries.get(), List.copyOf(faults));
  }

  private void findDeadlocksSooner() {
    Address address = observer.address();
    try {
      if (address.postgres()) {
        observer.execute("ALTER DATABASE " + address.name() + " SET deadlock_timeout = '5ms'");
      }
    } catch (SQLException e) {
      Progress.say(
          address.engine(),
          "will be slow, as deadlock_timeout cannot be lowered: %s",
          e.getMessage());
    }
  }

  private void transfer(Petrel db, Loops loops, int transfers, long seed)
      throws SQLException, InterruptedException {
    Random random = new Random(seed);
    Random victims = new Random(seed);
    for (int id = 1; id <= transfers; id++) {
      take(1);
      start(db, id % 2 == 0 ? loops.first() : loops.second(), Transfer.draw(id, random));
      if (victims.nextInt(TRANSFERS_PER_KILL) == 0 && sessions.killOne(victims)) {
        kills++;
      }
      if (id % TRANSFERS_PER_NOTICE == 0) {
        Progress.say(
            observer.address().engine(), "%,d of %,d transfers, %,d kills", id, transfers, kills);
      }
    }
    take(IN_FLIGHT);
  }

  private void start(Petrel db, Context context, Transfer transfer) {
    Teller teller = new Teller(db, context, transfer);
    context.runOnContext(
        ignored ->
            teller
                .start()
                .onSuccess(outcome -> outcomes.put(transfer.id(), outcome))
                .onFailure(
                    failure ->
                        faults.add(
                            transfer
                                + " failed with "
                                + failure
                                + ", caused by "
                                + failure.getCause()))
                .onComplete(
                    ended -> {
                      retries.addAndGet(teller.retries());
                      slots.release();
                    }));
  }

  private void take(int count) throws InterruptedException {
    if (!slots.tryAcquire(count, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new WrongAnswerException(
          IN_FLIGHT - slots.availablePermits() + " transfers got no answer");
    }
  }

  /** Holds as many transactions at once as there should be connections. */
  private void expectWholePool(Petrel db) {
    for (int attempt = 1; ; attempt++) {
      Promise<Void> allOpen = Promise.promise();
      AtomicInteger missing = new AtomicInteger(connections);
      List<Future<Void>> held = new ArrayList<>();
      for (int i = 0; i < connections; i++) {
        held.add(
            db.transaction(
                    tx ->
                        tx.mapper(Ledger.class)
                            .book(0, 0)
                            .compose(
                                rows -> {
                                  if (missing.decrementAndGet() == 0) {
                                    allOpen.tryComplete();
                                  }
                                  return allOpen.future();
                                }))
                .onFailure(allOpen::tryFail));
      }
      Throwable failure =
          Future.join(held)
              .transform(ended -> Future.succeededFuture(allOpen.future().cause()))
              .await();
      if (failure == null) {
        return;
      }
      // The pool may not yet have heard of the last kills.
      if (!(failure instanceof ConnectionLostException) || attempt == 3) {
        throw new WrongAnswerException("the pool is not whole: " + failure);
      }
    }
  }
}
