package io.github.petrel.internal.config;

import io.github.petrel.observe.SlowLog;
import io.github.petrel.observe.SqlLog;
import java.time.Duration;

/** Reads {@code petrel.log}. A listener of the same kind on the builder wins. */
final class LogKeys {
  private static final String ROOT = "petrel.log.";

  private LogKeys() {}

  static void read(ConfigKeys keys, Settings into) {
    boolean values = flag(keys, "values");
    boolean format = flag(keys, "format");
    // The loggers' levels decide what is written, so the log is cheap to have.
    if ((flag(keys, "sql") || values || format) && lacks(into, SqlLog.class)) {
      SqlLog log = values ? SqlLog.create().withValues() : SqlLog.create();
      into.listeners.add(format ? log.formatted() : log);
    }
    ConfigValue slow = keys.take(ROOT + "slow-threshold");
    if (slow != null && lacks(into, SlowLog.class)) {
      Duration threshold = slow.duration();
      SlowLog log = values ? SlowLog.over(threshold).withValues() : SlowLog.over(threshold);
      into.listeners.add(format ? log.formatted() : log);
    }
  }

  private static boolean flag(ConfigKeys keys, String name) {
    ConfigValue value = keys.take(ROOT + name);
    return value != null && value.flag();
  }

  private static boolean lacks(Settings settings, Class<?> listener) {
    return settings.listeners.stream().noneMatch(listener::isInstance);
  }
}
