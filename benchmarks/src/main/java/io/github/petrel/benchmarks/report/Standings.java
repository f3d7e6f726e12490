package io.github.petrel.benchmarks.report;

import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.measure.Workload;
import io.github.petrel.testkit.Engine;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The results on one database. */
public record Standings(Engine engine, String server, List<Row> rows, List<String> failures) {
  String title() {
    return engine == Engine.POSTGRESQL
        ? "PostgreSQL"
        : server.contains("MariaDB") ? "MariaDB" : "MySQL";
  }

  Optional<Row> betterPeer(Workload workload) {
    return Stream.of(Contestant.VERTX, Contestant.STOCK)
        .flatMap(peer -> find(workload, peer).stream())
        .max(Comparator.comparingDouble(Row::perSecond));
  }

  Optional<Row> find(Workload workload, Contestant contestant) {
    return rows.stream()
        .filter(row -> row.workload() == workload && row.contestant() == contestant)
        .findAny();
  }
}
