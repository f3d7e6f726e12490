package io.github.petrel.examples.demo;

import io.github.petrel.StatementEvent;
import io.github.petrel.StatementListener;
import java.util.function.Consumer;

/** Prints requests, the SQL that they cause, and answers. */
final class Transcript implements StatementListener {
  private final Consumer<String> lines;
  private volatile boolean begun;

  Transcript(Consumer<String> lines) {
    this.lines = lines;
  }

  void heading(String text) {
    begun = true;
    lines.accept("");
    lines.accept("== " + text);
  }

  void request(String text) {
    lines.accept("> " + text);
  }

  void answer(int status, String body) {
    lines.accept(("< " + status + " " + body.strip().replace("\n", "\n      ")).strip());
  }

  void note(String text) {
    lines.accept(text);
  }

  @Override
  public void onStatement(StatementEvent event) {
    if (begun) {
      lines.accept("    sql: " + event.sql().strip().replaceAll("\\s+", " "));
    }
  }
}
