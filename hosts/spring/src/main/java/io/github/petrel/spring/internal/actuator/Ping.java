package io.github.petrel.spring.internal.actuator;

import io.github.petrel.UniSql;
import io.github.petrel.spring.internal.source.SourceRegistry;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Whether each source's primary answers.
 *
 * @param details by source: {@code UP}, or the kind of failure
 */
public record Ping(Map<String, String> details) {
  private static final String UP = "UP";
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** Blocks. */
  public static Ping of(SourceRegistry sources) {
    Map<String, String> details = new LinkedHashMap<>();
    for (String name : sources.names()) {
      try {
        UniSql sql = sources.get(name).petrel().mapper(UniSql.class);
        sql.selectOne(Integer.class, "SELECT 1").await().atMost(PATIENCE);
        details.put(name, UP);
      } catch (RuntimeException e) {
        details.put(name, e.getClass().getSimpleName());
      }
    }
    return new Ping(details);
  }

  public boolean isUp() {
    return details.values().stream().allMatch(UP::equals);
  }
}
