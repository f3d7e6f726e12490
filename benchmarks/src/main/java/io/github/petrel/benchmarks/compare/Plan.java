package io.github.petrel.benchmarks.compare;

import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.measure.Workload;
import io.github.petrel.benchmarks.report.Conditions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What to run on each database.
 *
 * @param maxWarmUp in seconds, for one cell
 */
record Plan(
    Set<Contestant> contestants, Set<Workload> workloads, Conditions conditions, double maxWarmUp) {
  private static final int MAX_PACED_REPEATS = 3;

  /** One contestant at one workload. */
  record Cell(Workload workload, Contestant contestant) {
    @Override
    public String toString() {
      return workload + " " + contestant;
    }
  }

  /** The cells in groups that take turns, so that a drift of the machine meets all alike. */
  List<List<Cell>> heats() {
    Map<Workload, List<Cell>> heats = new LinkedHashMap<>();
    for (Workload workload : workloads) {
      for (Contestant contestant : contestants) {
        if (workload.includes(contestant)) {
          heats
              .computeIfAbsent(workload.baseline(), key -> new ArrayList<>())
              .add(new Cell(workload, contestant));
        }
      }
    }
    return List.copyOf(heats.values());
  }

  int repeats(Workload workload) {
    return workload.kind() == Workload.Kind.PACED
        ? Math.min(conditions.repeats(), MAX_PACED_REPEATS)
        : conditions.repeats();
  }

  double seconds(Workload workload) {
    return workload.kind() == Workload.Kind.PACED ? Workload.PACED_SECONDS : conditions.seconds();
  }

  int rate(Workload workload) {
    return workload.kind() == Workload.Kind.PACED ? Workload.PACED_RATE : conditions.rate();
  }

  int inFlight(Workload workload) {
    return workload.kind() == Workload.Kind.BATCH ? 1 : conditions.inFlight();
  }
}
