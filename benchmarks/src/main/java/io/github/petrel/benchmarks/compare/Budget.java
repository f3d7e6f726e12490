package io.github.petrel.benchmarks.compare;

import io.github.petrel.benchmarks.compare.Plan.Cell;
import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.measure.Workload;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Fits one database's run into its time. Measuring is never cut; the warm-ups share what it leaves,
 * and what one does not need passes to the later ones.
 */
final class Budget {
  // Guesses, in seconds, of what surrounds the measuring.
  private static final double JVM_START = 3;
  private static final double CHOICE = 1.6;
  private static final double R2DBC_DRAIN = 0.7;
  private static final double TURN = 0.08;
  private static final double BATCH_ROW = 15e-6;

  /** A JVM's first workload also compiles the driver and all that the others share. */
  private static final int FIRST_SHARES = 4;

  private final Plan plan;
  private final long deadline;
  private final List<List<Cell>> heats;

  Budget(Plan plan, double seconds) {
    this.plan = plan;
    deadline = System.nanoTime() + (long) (seconds * 1e9);
    heats = plan.heats();
  }

  /** The most seconds for the warm-up of this cell, whose JVM has started and whose turn it is. */
  double warmUp(Cell next) {
    double spare = (deadline - System.nanoTime()) / 1e9;
    int own = 0;
    int shares = 0;
    Set<Contestant> started = EnumSet.noneOf(Contestant.class);
    for (List<Cell> heat : heats) {
      boolean unmeasured = own > 0 || heat.contains(next);
      for (Cell cell : heat) {
        boolean first = started.add(cell.contestant());
        int share = first ? FIRST_SHARES : 1;
        if (cell.equals(next)) {
          own = share;
        } else if (own > 0 && first) {
          spare -= JVM_START;
        }
        if (own > 0) {
          shares += share;
          spare -= cell.workload().kind() == Workload.Kind.CALL ? CHOICE : 0;
        }
        spare -= unmeasured ? measuring(cell) : 0;
      }
    }
    return Math.min(plan.maxWarmUp(), spare * own / shares);
  }

  private double measuring(Cell cell) {
    Workload workload = cell.workload();
    double overrun =
        cell.contestant() == Contestant.R2DBC ? R2DBC_DRAIN : workload.rows() * BATCH_ROW;
    return plan.repeats(workload) * (plan.seconds(workload) + TURN + overrun);
  }
}
