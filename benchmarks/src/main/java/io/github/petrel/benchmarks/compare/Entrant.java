package io.github.petrel.benchmarks.compare;

import io.github.petrel.benchmarks.cli.Databases;
import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.ItemTable;
import io.github.petrel.benchmarks.fork.Child;
import io.github.petrel.benchmarks.measure.ContestantMain;
import io.github.petrel.benchmarks.measure.Sample;
import io.github.petrel.benchmarks.measure.Trial;
import io.github.petrel.benchmarks.measure.Workload;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A contestant's running JVM. What each turn leaves in the table is checked, warm-ups included. */
final class Entrant implements AutoCloseable {
  private static final double WARM_UP_TURN = 0.25;
  private static final double MAX_CHOICE_TURN = 1;
  private static final double QUIET_COMPILER = 0.15;
  private static final int QUIET_TURNS = 4;

  /** Until a method has run about this often, the compiler is quiet but not done. */
  private static final int FEWEST_CALLS = 25_000;

  private final Plan plan;
  private final ItemTable table;
  private final Child jvm;
  private final List<String> setups;
  private final Map<Workload, String> chosen = new EnumMap<>(Workload.class);

  Entrant(Contestant contestant, Address address, Plan plan, ItemTable table) throws IOException {
    this.plan = plan;
    this.table = table;
    String name = Databases.name(address.engine()) + "-" + contestant;
    jvm =
        new Child(
            name,
            ContestantMain.class,
            plan.conditions().jvmOptions().stream()
                .map(option -> option.replace("{name}", name))
                .toList());
    setups =
        List.of(
            jvm.ask(
                new ContestantMain.Entry(contestant, address, plan.conditions().connections()),
                String[].class));
  }

  /**
   * Runs the workload until the JIT compiler is quiet or the time is up. Gives the time it took.
   */
  double warmUp(Workload workload, double limit) throws IOException, SQLException {
    Workload work = unpaced(workload);
    long start = System.nanoTime();
    double elapsed = 0;
    long rows = 0;
    for (int turn = 0, quiet = 0;
        (quiet < QUIET_TURNS || rows < FEWEST_CALLS) && (turn == 0 || elapsed < limit);
        turn++) {
      String setup = setups.get(work.kind() == Workload.Kind.BATCH ? 0 : turn / 2 % setups.size());
      // Every other turn is light, as a full load leaves the compiler little of a small machine.
      Sample sample =
          turn % 2 == 0
              ? turn(work, setup, WARM_UP_TURN, 1, 0)
              : turn(work, setup, 3 * WARM_UP_TURN, plan.inFlight(work), 0);
      rows += sample.calls() * work.rows();
      quiet = sample.compileShare() < QUIET_COMPILER ? quiet + 1 : 0;
      elapsed = (System.nanoTime() - start) / 1e9;
    }
    return elapsed;
  }

  /** The fastest set-up for the workload, found the first time by two short turns of each. */
  String setup(Workload workload) throws IOException, SQLException {
    Workload work = unpaced(workload);
    String best =
        work.kind() == Workload.Kind.BATCH || setups.size() == 1 ? setups.get(0) : chosen.get(work);
    if (best != null) {
      return best;
    }
    Map<String, Double> rates = new LinkedHashMap<>();
    double seconds = Math.min(MAX_CHOICE_TURN, plan.seconds(work));
    for (int i = 0; i < 2 * setups.size(); i++) {
      // There and back, as a JVM that is still warming up favours the later turns.
      String setup = setups.get(Math.min(i, 2 * setups.size() - 1 - i));
      rates.merge(
          setup, turn(work, setup, seconds, plan.inFlight(work), 0).callsPerSecond(), Double::sum);
    }
    best = Collections.max(rates.entrySet(), Map.Entry.comparingByValue()).getKey();
    chosen.put(work, best);
    return best;
  }

  Sample measure(Workload workload) throws IOException, SQLException {
    return turn(
        workload,
        setup(workload),
        plan.seconds(workload),
        plan.inFlight(workload),
        plan.rate(workload));
  }

  private Sample turn(Workload workload, String setup, double seconds, int inFlight, int rate)
      throws IOException, SQLException {
    boolean inserts = workload.baseline() == Workload.INSERT;
    long earlierUpdates = 0;
    if (inserts) {
      table.prepareInserts();
    } else if (workload.updates()) {
      earlierUpdates = table.prepareUpdates();
    } else {
      table.prepareReads();
    }
    Sample sample =
        jvm.ask(new Trial(workload, setup, seconds, inFlight, rate, earlierUpdates), Sample.class);
    if (inserts) {
      table.checkInserts(sample.calls() * workload.rows(), sample.checksum());
    } else if (workload.updates()) {
      table.checkUpdates(sample.calls());
    }
    return sample;
  }

  private static Workload unpaced(Workload workload) {
    return workload.kind() == Workload.Kind.PACED ? Workload.BY_ID : workload;
  }

  @Override
  public void close() {
    jvm.close();
  }
}
