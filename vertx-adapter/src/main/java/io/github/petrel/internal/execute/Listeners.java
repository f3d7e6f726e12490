package io.github.petrel.internal.execute;

import io.github.petrel.StatementEvent;
import io.github.petrel.StatementListener;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.vertx.Completable;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.ibatis.logging.Log;
import org.apache.ibatis.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Tells the users' listeners of statements. */
public final class Listeners {
  private static final Log LOG = LogFactory.getLog(Listeners.class);

  private final List<StatementListener> listeners;

  Listeners(List<StatementListener> listeners) {
    this.listeners = List.copyOf(listeners);
  }

  /** Starts the clock, and gives what tells the listeners before it passes the answer on. */
  public Completable<Result> around(Command command, PendingCall call, Completable<Result> done) {
    if (listeners.isEmpty()) {
      return done;
    }
    long start = System.nanoTime();
    return (result, error) -> {
      StatementEvent event = event(command, start, error == null ? result.count() : 0, error);
      call.run(
          () -> {
            tell(event);
            done.complete(result, error);
          });
    };
  }

  /** Tells of a statement that began at this {@link System#nanoTime}. Call it on its context. */
  public void ended(Command command, long start, long rows, @Nullable Throwable error) {
    tell(event(command, start, rows, error));
  }

  private static StatementEvent event(
      Command command, long start, long rows, @Nullable Throwable error) {
    return new Event(command, Duration.ofNanos(System.nanoTime() - start), rows, error);
  }

  private void tell(StatementEvent event) {
    for (StatementListener listener : listeners) {
      try {
        listener.onStatement(event);
      } catch (Throwable e) {
        LOG.error("A statement listener failed on " + event.method(), e);
      }
    }
  }

  private record Event(Command command, Duration duration, long rows, @Nullable Throwable error)
      implements StatementEvent {
    @Override
    public Class<?> mapper() {
      return command.caller().mapper();
    }

    @Override
    public String method() {
      return command.caller().method();
    }

    @Override
    public String sql() {
      return command.sql();
    }

    @Override
    public List<@Nullable Object> values() {
      return command.rows().size() == 1
          ? view(command.rows().get(0))
          : command.rows().stream().<@Nullable Object>map(Event::view).toList();
    }

    private static List<@Nullable Object> view(@Nullable Object[] values) {
      return Collections.unmodifiableList(Arrays.asList(values));
    }

    @Override
    public String toString() {
      return method() + ": " + sql();
    }
  }
}
