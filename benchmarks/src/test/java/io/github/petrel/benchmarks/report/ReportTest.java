package io.github.petrel.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.measure.Sample;
import io.github.petrel.benchmarks.measure.Workload;
import io.github.petrel.testkit.Engine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private final Standings standings =
      new Standings(
          Engine.POSTGRESQL,
          "PostgreSQL 14",
          List.of(
              row(Workload.BY_ID, Contestant.PETREL, 10, 80, 500),
              row(Workload.BY_ID, Contestant.VERTX, 100),
              row(Workload.INSERT, Contestant.PETREL, 20),
              row(Workload.INSERT, Contestant.VERTX, 10),
              row(Workload.INSERT_100K, Contestant.PETREL, 1)),
          List.of());
  private final Report report =
      Report.of(
          List.of("--url", "postgresql://me:secret@localhost/db"),
          new Conditions(8, 64, 0, 3, 1, 1, List.of()),
          List.of(standings));

  @Test
  void targetsCompareMediansByRow() {
    assertThat(Targets.of(standings, true))
        .extracting(Target::comparison, Target::ratio, Target::met)
        .containsExactly(
            tuple("Petrel / hand-written", 0.8, false),
            tuple("Petrel / hand-written", 2.0, true),
            tuple("time per row / that at 10,000", 2.0, false),
            tuple("bytes per row / those at 10,000", 0.1, true));
  }

  @Test
  void acrossANetworkTheBetterPeerCounts() {
    List<Row> rows =
        List.of(
            row(Workload.TRANSACTION, Contestant.PETREL, 90),
            row(Workload.TRANSACTION, Contestant.VERTX, 50),
            row(Workload.TRANSACTION, Contestant.STOCK, 100));
    assertThat(Targets.of(new Standings(Engine.POSTGRESQL, "", rows, List.of()), false).get(0))
        .extracting(Target::ratio, Target::met)
        .containsExactly(0.9, false);
  }

  @Test
  void updatesOnlyItsPartOfTheManualAndHidesPasswords(@TempDir Path docs) throws Exception {
    Path page = docs.resolve("performance.md");
    Files.writeString(
        page, "before\n<!-- results: begin -->\nstale\n<!-- results: end -->\nafter\n");

    report.updateDocs(docs);

    assertThat(Files.readString(page))
        .startsWith("before\n")
        .endsWith("-->\nafter\n")
        .containsPattern("\\*\\*0\\.\\d\\d\\*\\* \\(")
        .doesNotContain("stale", "secret");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(docs.resolve("performance.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("Hand-written Vert.x", "200,000");
  }

  /** Turns of one second with so many calls, each of which allocates 10,000 bytes. */
  private static Row row(Workload workload, Contestant contestant, long... calls) {
    return Row.of(
        workload,
        contestant,
        "1-loop",
        LongStream.of(calls)
            .mapToObj(n -> new Sample(n, 1, 1, 1, 1, 1, 1, n * 10_000, 0, 0))
            .toList());
  }
}
