package io.github.petrel.benchmarks.compare;

import io.github.petrel.benchmarks.cli.Progress;
import io.github.petrel.benchmarks.compare.Plan.Cell;
import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.ItemTable;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.benchmarks.data.WrongAnswerException;
import io.github.petrel.benchmarks.measure.Sample;
import io.github.petrel.benchmarks.report.Row;
import io.github.petrel.benchmarks.report.Standings;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the plan on one database. A cell that fails gets no figure, and the others go on. */
final class Comparison {

  private final Plan plan;
  private final Budget budget;
  private final Observer observer;
  private final Address address;
  private final ItemTable table;
  private final Map<Contestant, Entrant> entrants = new EnumMap<>(Contestant.class);
  private final List<Row> rows = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  /** The contestants reach the database at the address, and the observer directly. */
  Comparison(Plan plan, Budget budget, Observer observer, Address address) throws SQLException {
    this.plan = plan;
    this.budget = budget;
    this.observer = observer;
    this.address = address;
    table = new ItemTable(observer);
  }

  Standings run() throws SQLException {
    try {
      for (List<Cell> heat : plan.heats()) {
        run(heat);
      }
    } finally {
      entrants.values().forEach(Entrant::close);
    }
    return new Standings(address.engine(), observer.describeServer(), rows, failures);
  }

  private void run(List<Cell> heat) throws SQLException {
    Map<Cell, String> setups = new LinkedHashMap<>();
    Map<Cell, List<Sample>> samples = new LinkedHashMap<>();
    for (Cell cell : heat) {
      try {
        Entrant entrant = entrant(cell.contestant());
        double seconds = entrant.warmUp(cell.workload(), budget.warmUp(cell));

        setups.put(cell, entrant.setup(cell.workload()));
        samples.put(cell, new ArrayList<>());
        Progress.say(
            address.engine(),
            "%s: warmed up for %.1f s, runs as %s",
            cell,
            seconds,
            setups.get(cell));
      } catch (IOException | WrongAnswerException e) {
        fail(cell, e);
      }
    }
    int repeats = plan.repeats(heat.get(0).workload());
    for (int repeat = 1; repeat <= repeats; repeat++) {
      List<Cell> order = new ArrayList<>(samples.keySet());
      Collections.rotate(order, -repeat);
      for (Cell cell : order) {
        try {
          Sample sample = entrant(cell.contestant()).measure(cell.workload());
          Objects.requireNonNull(samples.get(cell)).add(sample);
          Progress.say(
              address.engine(),
              "%s %d/%d: %,.0f a second",
              cell,
              repeat,
              repeats,
              sample.callsPerSecond() * cell.workload().rows());
        } catch (IOException | WrongAnswerException e) {
          samples.remove(cell);
          fail(cell, e);
        }
      }
    }
    samples.forEach(
        (cell, taken) ->
            rows.add(
                Row.of(
                    cell.workload(),
                    cell.contestant(),
                    Objects.requireNonNull(setups.get(cell)),
                    taken)));
  }

  private Entrant entrant(Contestant contestant) throws IOException {
    Entrant entrant = entrants.get(contestant);
    if (entrant == null) {
      entrant = new Entrant(contestant, address, plan, table);
      entrants.put(contestant, entrant);
    }
    return entrant;
  }

  private void fail(Cell cell, Exception cause) {
    Progress.say(address.engine(), "%s FAILED: %s", cell, cause.getMessage());
    failures.add(cell + ": " + cause.getMessage());
    Entrant entrant = entrants.remove(cell.contestant());
    if (entrant != null) {
      entrant.close();
    }
    table.distrust();
  }
}
