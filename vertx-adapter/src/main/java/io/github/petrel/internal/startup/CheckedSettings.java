package io.github.petrel.internal.startup;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.internal.config.Settings;
import io.github.petrel.internal.pool.PoolLimits;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The numbers among the settings, checked and with their defaults. */
record CheckedSettings(
    PoolLimits limits, long statementMillis, Duration closeTimeout, int fetchSize) {
  static final int CONNECTIONS = 10;

  private static final Duration LONGEST = Duration.ofDays(36_500);

  static CheckedSettings of(Settings settings) {
    // A user's pool has a size of its own, which it does not tell.
    int connections = settings.pool == null ? CONNECTIONS : Integer.MAX_VALUE;
    Duration statement = span("statementTimeout", settings.statementTimeout, Duration.ZERO);
    Duration acquire = span("acquireTimeout", settings.acquireTimeout, Duration.ofSeconds(30));
    if (acquire.isZero()) {
      throw mistake("acquireTimeout", "must be positive");
    }
    return new CheckedSettings(
        new PoolLimits(
            atLeast(1, "maxConnections", settings.maxConnections, connections),
            atLeast(0, "maxWaitQueue", settings.maxWaitQueue, 10_000),
            acquire,
            span("maxLifetime", settings.maxLifetime, Duration.ofMinutes(30)),
            span("idleTimeout", settings.idleTimeout, Duration.ofMinutes(10))),
        statement.toMillis(),
        span("closeTimeout", settings.closeTimeout, Duration.ofSeconds(10)),
        atLeast(1, "fetchSize", settings.fetchSize, 256));
  }

  static ConfigurationException mistake(String setting, String reason) {
    return new ConfigurationException(Origin.of(setting), reason, null);
  }

  private static int atLeast(int least, String setting, @Nullable Integer value, int otherwise) {
    if (value != null && value < least) {
      throw mistake(setting, "must be at least " + least + ", not " + value);
    }
    return value == null ? otherwise : value;
  }

  /** Rounded up to whole milliseconds. */
  private static Duration span(String setting, @Nullable Duration value, Duration otherwise) {
    if (value == null) {
      return otherwise;
    }
    if (value.isNegative()) {
      throw mistake(setting, "must not be negative, but is " + value);
    }
    return value.compareTo(LONGEST) > 0
        ? LONGEST
        : Duration.ofMillis(value.plusNanos(999_999).toMillis());
  }
}
