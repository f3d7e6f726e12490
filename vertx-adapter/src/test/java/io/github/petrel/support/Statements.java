package io.github.petrel.support;

import io.github.petrel.StatementEvent;
import io.github.petrel.StatementListener;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A listener that tells which statements some work sent. */
public final class Statements implements StatementListener {
  private final List<StatementEvent> events = new CopyOnWriteArrayList<>();

  @Override
  public void onStatement(StatementEvent event) {
    events.add(event);
  }

  /** The SQL of the statements that ended while the work ran. */
  public List<String> during(Runnable work) {
    events.clear();
    work.run();
    return events.stream().map(StatementEvent::sql).toList();
  }
}
