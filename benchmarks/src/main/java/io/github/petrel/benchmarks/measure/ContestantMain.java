package io.github.petrel.benchmarks.measure;

import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.contestant.Setup;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.benchmarks.fork.Parent;
import io.vertx.core.Promise;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A contestant's JVM: connects, names its set-ups, then runs each trial that it is sent. */
public final class ContestantMain {
  /** The first message. */
  public record Entry(Contestant contestant, Address address, int connections) {}

  private ContestantMain() {}

  public static void main(String[] arguments) {
    Parent.serve(
        parent -> {
          Entry entry = Objects.requireNonNull(parent.receive(Entry.class));
          Map<String, Setup> setups = new LinkedHashMap<>();
          entry
              .contestant()
              .open(entry.address(), entry.connections())
              .forEach(setup -> setups.put(setup.name(), setup));
          parent.send(setups.keySet());
          for (Trial trial = parent.receive(Trial.class);
              trial != null;
              trial = parent.receive(Trial.class)) {
            parent.send(
                run(trial, Objects.requireNonNull(setups.get(trial.setup())), entry.address()));
          }
        });
  }

  private static Sample run(Trial trial, Setup setup, Address address)
      throws InterruptedException, SQLException {
    if (trial.workload() == Workload.BESIDE_SLOW) {
      String sleeps =
          address.either("SELECT 1 AS done FROM pg_sleep(%d)", "SELECT sleep(%d) AS done");
      return beside(sleeps.formatted(Workload.PACED_SECONDS), trial, setup);
    }
    if (trial.workload() != Workload.BESIDE_LOCK) {
      return new Driver(trial, setup).run();
    }
    String locks = "SELECT id FROM item WHERE id = 1 FOR UPDATE";
    Observer holder = new Observer(address);
    holder.execute("BEGIN", locks);
    var unused =
        CompletableFuture.supplyAsync(
            () -> release(holder),
            CompletableFuture.delayedExecutor(Workload.PACED_SECONDS, TimeUnit.SECONDS));
    return beside(locks, trial, setup);
  }

  private static boolean release(Observer holder) {
    try {
      holder.close();
      return true;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Sample beside(String sql, Trial trial, Setup setup) throws InterruptedException {
    Promise<Object> slow = Promise.promise();
    Setup.Lane lane = setup.lanes().get(0);
    lane.thread().execute(() -> lane.store().query(sql).onComplete(slow::complete, slow::fail));
    Sample sample = new Driver(trial, setup).run();
    slow.future().await();
    return sample;
  }
}
