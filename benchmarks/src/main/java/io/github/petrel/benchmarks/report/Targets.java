package io.github.petrel.benchmarks.report;

import static io.github.petrel.benchmarks.contestant.Contestant.BLOCKING;
import static io.github.petrel.benchmarks.contestant.Contestant.COALESCE;
import static io.github.petrel.benchmarks.contestant.Contestant.HIBERNATE;
import static io.github.petrel.benchmarks.contestant.Contestant.PETREL;
import static io.github.petrel.benchmarks.contestant.Contestant.POOL;
import static io.github.petrel.benchmarks.contestant.Contestant.R2DBC;
import static io.github.petrel.benchmarks.contestant.Contestant.STOCK;
import static io.github.petrel.benchmarks.contestant.Contestant.TENANT;
import static io.github.petrel.benchmarks.contestant.Contestant.UNI;
import static io.github.petrel.benchmarks.contestant.Contestant.VERTX;

import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.measure.Workload;
import io.github.petrel.testkit.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The project's speed targets. One is left out if either of its figures was not measured. */
final class Targets {
  static final String UNCHANGED = "unchanged mappers / MyBatis-Plus";

  private static final double WITHIN_TEN_PERCENT = 0.9;
  private static final double LEVEL = 1.25;
  private static final double UNMOVED = 2;

  private final Standings standings;
  private final List<Target> targets = new ArrayList<>();

  private Targets(Standings standings) {
    this.standings = standings;
  }

  /** Across a network Petrel is held to the better of its two closest peers. */
  static List<Target> of(Standings standings, boolean loopback) {
    Targets all = new Targets(standings);
    for (Workload workload : Workload.values()) {
      if (workload.isRace() && !loopback) {
        all.service(workload);
      } else if (workload.isBasic()) {
        all.race(workload);
      } else if (workload != Workload.PACED && workload.baseline() == Workload.PACED) {
        all.growth(workload, "p99 / p99 without it", Row::p99Micros, UNMOVED);
      } else if (workload.baseline() != workload) {
        all.growth(workload, "time per row / that at 10,000", row -> 1 / row.perSecond(), LEVEL);
        all.growth(workload, "bytes per row / those at 10,000", Row::bytes, LEVEL);
      }
    }
    return all.targets;
  }

  private void service(Workload workload) {
    double floor =
        switch (workload) {
          case BY_ID -> 0.9;
          case UPDATE -> 0.85;
          case TRANSACTION, INSERT -> 1;
          default -> 0.8;
        };
    standings
        .betterPeer(workload)
        .ifPresent(
            peer -> speed(workload, "Petrel / the better peer", PETREL, peer.contestant(), floor));
    speed(workload, "Petrel / MyBatis-Plus", PETREL, STOCK, 1);
    double unchanged =
        switch (workload) {
          case BY_ID, LIST, PAGE, TENANT_PLUGIN -> 1.5;
          default -> 1;
        };
    speed(workload, UNCHANGED, BLOCKING, STOCK, unchanged);
  }

  private void race(Workload workload) {
    boolean postgres = standings.engine() == Engine.POSTGRESQL;
    double handWritten =
        switch (workload) {
          case BY_ID -> postgres ? 0.9 : 0.85;
          case INSERT -> postgres ? 1.5 : 3;
          default -> 0.85;
        };
    speed(workload, "Petrel / hand-written", PETREL, VERTX, handWritten);
    if (postgres) {
      speed(workload, "coalesceReads / hand-written", COALESCE, VERTX, 3);
    }
    speed(workload, "Petrel / the same, not pipelined", PETREL, POOL, 0.8);
    if (postgres && (workload == Workload.BY_ID || workload == Workload.LIST)) {
      speed(workload, "Petrel / MyBatis-Plus", PETREL, STOCK, 2);
    }
    speed(workload, "Petrel / Hibernate Reactive", PETREL, HIBERNATE, 1);
    speed(workload, "Petrel / mybatis-r2dbc", PETREL, R2DBC, 1);
    speed(workload, "Uni / Future", UNI, PETREL, WITHIN_TEN_PERCENT);
    speed(workload, "tenant view / no tenancy", TENANT, PETREL, WITHIN_TEN_PERCENT);
  }

  private void speed(
      Workload workload, String comparison, Contestant ours, Contestant other, double least) {
    standings
        .find(workload, ours)
        .ifPresent(
            row ->
                standings
                    .find(workload, other)
                    .ifPresent(
                        base ->
                            targets.add(
                                new Target(
                                    workload.title(),
                                    comparison,
                                    row.perSecond() / base.perSecond(),
                                    least,
                                    false))));
  }

  private void growth(
      Workload workload, String comparison, ToDoubleFunction<Row> figure, double most) {
    standings
        .find(workload, PETREL)
        .ifPresent(
            row ->
                standings
                    .find(workload.baseline(), PETREL)
                    .ifPresent(
                        base ->
                            targets.add(
                                new Target(
                                    workload.title(),
                                    comparison,
                                    figure.applyAsDouble(row) / figure.applyAsDouble(base),
                                    most,
                                    true))));
  }
}
