package io.github.petrel.observe;

import io.github.petrel.StatementEvent;
import io.github.petrel.StatementListener;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Records each statement in the timer {@code petrel.statement}. Its tags are {@code method}, such
 * as {@code UserMapper.selectById}, and {@code exception}: the failure's simple class name, or
 * {@code none}. Needs {@code io.micrometer:micrometer-core}, which Petrel does not bring.
 */
public final class MicrometerTimers implements StatementListener {
  private record Key(String method, String exception) {}

  private final MeterRegistry registry;
  private final Tags tags;
  // One entry for each mapper method and error type, so bounded by the application's code.
  private final Map<Key, Timer> timers = new ConcurrentHashMap<>();

  private MicrometerTimers(MeterRegistry registry, Tags tags) {
    this.registry = Objects.requireNonNull(registry, "registry");
    this.tags = tags;
  }

  /** Timers in this registry, with further tags as pairs of name and value. */
  public static MicrometerTimers in(MeterRegistry registry, String... tags) {
    return new MicrometerTimers(registry, Tags.of(tags));
  }

  @Override
  public void onStatement(StatementEvent event) {
    Throwable error = event.error();
    Key key = new Key(event.method(), error == null ? "none" : error.getClass().getSimpleName());
    timers.computeIfAbsent(key, this::timer).record(event.duration());
  }

  private Timer timer(Key key) {
    return Timer.builder("petrel.statement")
        .description("Statements that mapper methods sent")
        .tags(tags.and("method", key.method(), "exception", key.exception()))
        .register(registry);
  }
}
