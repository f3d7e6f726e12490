package io.github.petrel.benchmarks.report;

import static io.github.petrel.benchmarks.report.Figures.rounded;

import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.measure.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report as text: whole, or in short for the manual. */
final class Markdown {
  private static final double BUSY_COMPILER = 0.25;
  private static final double KEPT_UP = 0.95;

  private final Conditions conditions;
  private final StringBuilder text = new StringBuilder();

  private Markdown(Conditions conditions) {
    this.conditions = conditions;
  }

  static String of(Report report) {
    Markdown page = headed(report);
    for (Standings standings : report.databases()) {
      page.open(standings);
      page.figures(standings);
      page.targets(report.targets().getOrDefault(standings.title(), List.of()));
    }
    return page.text.toString();
  }

  static String summary(Report report) {
    Markdown page = headed(report);
    for (Standings standings : report.databases()) {
      page.open(standings);
      page.shares(standings, report.targets().getOrDefault(standings.title(), List.of()));
      page.latencies(standings);
    }
    return page.text.toString();
  }

  private void open(Standings standings) {
    paragraph("### " + standings.title());
    paragraph(standings.server() + ".");
    standings.failures().forEach(failure -> paragraph("**Failed:** " + failure));
  }

  private void shares(Standings standings, List<Target> targets) {
    Table table =
        new Table(
            1,
            "Calls or rows a second",
            "Stock",
            "Vert.x",
            "Petrel",
            "Share (floor)",
            "Unchanged",
            "× stock (floor)");
    for (Workload workload : Workload.values()) {
      Map<Boolean, List<Target>> unchanged =
          targets.stream()
              .filter(target -> target.work().equals(workload.title()))
              .collect(
                  Collectors.partitioningBy(
                      target -> target.comparison().equals(Targets.UNCHANGED)));
      if (workload.isRace() && unchanged.values().stream().anyMatch(some -> !some.isEmpty())) {
        table.add(
            workload.title(),
            rate(standings, workload, Contestant.STOCK),
            rate(standings, workload, Contestant.VERTX),
            rate(standings, workload, Contestant.PETREL),
            first(unchanged.getOrDefault(false, List.of())),
            rate(standings, workload, Contestant.BLOCKING),
            first(unchanged.getOrDefault(true, List.of())));
      }
    }
    paragraph(table.toString());
  }

  /** In bold if it was missed. */
  private static String first(List<Target> targets) {
    if (targets.isEmpty()) {
      return "";
    }
    Target target = targets.get(0);
    String ratio = String.format(Locale.ROOT, target.met() ? "%.2f" : "**%.2f**", target.ratio());
    return ratio + " (" + rounded(target.bound()) + ")";
  }

  private static String rate(Standings standings, Workload workload, Contestant contestant) {
    return standings.find(workload, contestant).map(row -> rounded(row.perSecond())).orElse("");
  }

  private void latencies(Standings standings) {
    List<String> figures = new ArrayList<>();
    for (Contestant contestant : List.of(Contestant.PETREL, Contestant.VERTX)) {
      List<String> p99 =
          Stream.of(Workload.PACED, Workload.BESIDE_SLOW, Workload.BESIDE_LOCK)
              .flatMap(workload -> standings.find(workload, contestant).stream())
              .map(row -> rounded(row.p99Micros() / 1000))
              .toList();
      if (p99.size() == 3) {
        figures.add(
            (contestant.isPetrel() ? "Petrel " : "Vert.x ") + String.join(" / ", p99) + " ms");
      }
    }
    if (!figures.isEmpty()) {
      paragraph(
          "p99 of 2,000 reads a second, alone / beside a 2-second query / beside a lock wait: "
              + String.join("; ", figures)
              + ".");
    }
  }

  private static Markdown headed(Report report) {
    Conditions conditions = report.conditions();
    Markdown page = new Markdown(conditions);
    page.paragraph(
        "`%s` on %s. %s ms added to a round trip, %s connections, %s, the median of %s turns of %s s."
            .formatted(
                report.command(),
                report.machine(),
                rounded(conditions.delayMillis()),
                conditions.connections(),
                conditions.rate() > 0
                    ? conditions.rate() + " calls started each second"
                    : conditions.inFlight() + " calls in flight",
                conditions.repeats(),
                rounded(conditions.seconds())));
    page.paragraph("![Calls or rows a second, by workload and library](" + Report.CHART + ")");
    return page;
  }

  private void figures(Standings standings) {
    boolean load = conditions.rate() > 0;
    Table table =
        new Table(
            3,
            "Work",
            "Library",
            "Set-up",
            "Per second",
            "Slowest to fastest",
            load ? "Kept up" : "× hand-written",
            "p50 ms",
            "p99 ms",
            "p99.9 ms",
            "CPU µs",
            "KB");
    Workload previous = null;
    for (Row row : standings.rows()) {
      table.add(
          row.workload() == previous ? "" : row.workload().title(),
          row.contestant().title(),
          row.setup(),
          rounded(row.perSecond()) + (compiling(row) ? " †" : ""),
          rounded(row.slowest()) + " to " + rounded(row.fastest()),
          load ? keptUp(row) : beside(row, standings),
          rounded(row.p50Micros() / 1000),
          rounded(row.p99Micros() / 1000),
          rounded(row.p999Micros() / 1000),
          rounded(row.cpuMicros()),
          rounded(row.bytes() / 1000));
      previous = row.workload();
    }
    paragraph(table.toString());
    if (standings.rows().stream().anyMatch(Markdown::compiling)) {
      paragraph(
          "† The JIT compiler was at work for over a quarter of the time, so a longer warm-up may raise this figure.");
    }
  }

  private String keptUp(Row row) {
    return row.slowest() >= KEPT_UP * conditions.rate() ? "yes" : "**no**";
  }

  private static String beside(Row row, Standings standings) {
    return standings
        .find(row.workload(), Contestant.VERTX)
        .filter(base -> row.workload().isRace())
        .map(base -> rounded(row.perSecond() / base.perSecond()))
        .orElse("");
  }

  private static boolean compiling(Row row) {
    return row.compileShare() > BUSY_COMPILER;
  }

  private void targets(List<Target> targets) {
    if (targets.isEmpty()) {
      return;
    }
    Table table = new Table(2, "Work", "Ratio", "Measured", "Target", "Result");
    String previous = "";
    for (Target target : targets) {
      table.add(
          target.work().equals(previous) ? "" : target.work(),
          target.comparison(),
          rounded(target.ratio()),
          (target.ceiling() ? "≤ " : "≥ ") + rounded(target.bound()),
          target.met() ? "met" : "**missed**");
      previous = target.work();
    }
    paragraph(table.toString());
  }

  private void paragraph(String paragraph) {
    text.append(paragraph).append("\n\n");
  }
}
