package io.github.petrel.benchmarks.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A whole run. It is written as Markdown, JSON and SVG. */
public record Report(
    String command,
    String machine,
    Conditions conditions,
    List<Standings> databases,
    Map<String, List<Target>> targets) {
  static final String CHART = "performance.svg";
  private static final String PAGE = "performance.md";
  private static final String BEGIN = "<!-- results: begin -->";
  private static final String END = "<!-- results: end -->";

  /** A load test has no targets, as its rate is set and not measured. */
  public static Report of(
      List<String> arguments, Conditions conditions, List<Standings> databases) {
    Map<String, List<Target>> targets = new LinkedHashMap<>();
    databases.forEach(
        each ->
            targets.put(
                each.title(),
                conditions.rate() > 0
                    ? List.of()
                    : Targets.of(each, conditions.delayMillis() == 0)));
    // A URL may hold a password, and a folder means nothing to a reader.
    String command =
        ("benchmarks/run " + String.join(" ", arguments))
            .replaceAll("(--url[= ]|--home[= ]\\w+=)\\S+", "$1...")
            .strip();
    return new Report(command, Machine.describe(), conditions, List.copyOf(databases), targets);
  }

  public String markdown() {
    return Markdown.of(this);
  }

  public void write(Path folder) throws IOException {
    Files.writeString(folder.resolve(PAGE), markdown());
    Files.writeString(folder.resolve(CHART), Chart.of(databases));
    new ObjectMapper()
        .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
        .writerWithDefaultPrettyPrinter()
        .writeValue(folder.resolve("performance.json").toFile(), this);
  }

  /** Replaces the chart, and what stands between the markers of the manual's page. */
  public void updateDocs(Path docs) throws IOException {
    Path page = docs.resolve(PAGE);
    String text = Files.readString(page);
    int begin = text.indexOf(BEGIN);
    int end = text.indexOf(END);
    if (begin < 0 || end < begin) {
      throw new IOException(page + " needs the lines " + BEGIN + " and " + END);
    }
    Files.writeString(
        page,
        text.substring(0, begin) + BEGIN + "\n" + Markdown.summary(this) + text.substring(end));
    Files.writeString(docs.resolve(CHART), Chart.of(databases));
  }
}
