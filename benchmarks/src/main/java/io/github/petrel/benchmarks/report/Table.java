package io.github.petrel.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Markdown table, padded so that it also reads well in a terminal. */
final class Table {
  private final int textColumns;
  private final int[] widths;
  private final List<List<String>> lines = new ArrayList<>();

  /** The columns after the first {@code textColumns} are aligned right. */
  Table(int textColumns, String... headings) {
    this.textColumns = textColumns;
    widths = new int[headings.length];
    add(headings);
  }

  void add(String... cells) {
    lines.add(List.of(cells));
    for (int i = 0; i < cells.length; i++) {
      widths[i] = Math.max(widths[i], cells[i].length());
    }
  }

  @Override
  public String toString() {
    List<List<String>> all = new ArrayList<>(lines);
    all.add(
        1,
        IntStream.range(0, widths.length)
            .mapToObj(i -> "-".repeat(widths[i] - 1) + (i < textColumns ? "-" : ":"))
            .toList());
    return all.stream().map(this::line).collect(Collectors.joining("\n"));
  }

  private String line(List<String> cells) {
    StringBuilder line = new StringBuilder("|");
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(widths[i] - cells.get(i).length());
      line.append(' ')
          .append(i < textColumns ? cells.get(i) + padding : padding + cells.get(i))
          .append(" |");
    }
    return line.toString();
  }
}
