package io.github.petrel.benchmarks.report;

import io.github.petrel.benchmarks.measure.Workload;
import java.util.List;

/**
 * Bars of throughput: a column for each database, and a panel with its own scale for each workload.
 */
final class Chart {
  private static final int COLUMN = 480;
  private static final int MARGIN = 16;
  private static final int LABELS = 172;
  private static final int LONGEST_BAR = 230;
  private static final int LINE = 19;

  private final StringBuilder shapes = new StringBuilder();

  private Chart() {}

  static String of(List<Standings> databases) {
    Chart chart = new Chart();
    int y = MARGIN + LINE;
    for (int i = 0; i < databases.size(); i++) {
      chart.text(
          i * COLUMN + MARGIN, y, "font-size='16' font-weight='bold'", databases.get(i).title());
    }
    for (Workload workload : Workload.values()) {
      int bottom = y;
      for (int i = 0; workload.isRace() && i < databases.size(); i++) {
        List<Row> rows =
            databases.get(i).rows().stream().filter(row -> row.workload() == workload).toList();
        if (!rows.isEmpty()) {
          bottom = Math.max(bottom, chart.panel(i * COLUMN + MARGIN, y + LINE + MARGIN, rows));
        }
      }
      y = bottom;
    }
    y += LINE + MARGIN;
    chart.text(
        MARGIN,
        y,
        "fill='#57606a'",
        "Longer is better. Bars are medians; lines span the slowest to the fastest turn.");
    return """
        <svg xmlns='http://www.w3.org/2000/svg' width='%1$s' height='%2$s' viewBox='0 0 %1$s %2$s' \
        font-family='sans-serif' font-size='12' fill='#1f2328'>
        <title>Throughput of Petrel and its peers</title>
        <rect width='%1$s' height='%2$s' fill='#fff'/>
        %3$s</svg>
        """
        .formatted(COLUMN * databases.size() + MARGIN, y + MARGIN, chart.shapes);
  }

  /** Gives the height of its last line. */
  private int panel(int x, int top, List<Row> rows) {
    Workload workload = rows.get(0).workload();
    text(
        x,
        top,
        "font-weight='bold'",
        workload.title() + (workload.rows() > 1 ? ", rows" : ", calls") + " a second");
    double scale = LONGEST_BAR / rows.stream().mapToDouble(Row::fastest).max().orElseThrow();
    int left = x + LABELS;
    int y = top;
    for (Row row : rows) {
      y += LINE;
      long end = left + Math.round(row.fastest() * scale);
      text(left - 6, y, "text-anchor='end'", row.contestant().title());
      shapes.append(
          "<rect x='%s' y='%s' width='%s' height='14' fill='%s'/>\n"
              .formatted(
                  left,
                  y - 11,
                  Math.round(row.perSecond() * scale),
                  row.contestant().isPetrel() ? "#3b8edb" : "#afb8c1"));
      shapes.append(
          "<path d='M%s %sH%s' stroke='#1f2328'/>\n"
              .formatted(left + Math.round(row.slowest() * scale), y - 4, end));
      text(end + 6, y, "", Figures.rounded(row.perSecond()));
    }
    return y;
  }

  private void text(long x, int y, String attributes, String text) {
    shapes.append("<text x='%s' y='%s' %s>%s</text>\n".formatted(x, y, attributes, text));
  }
}
