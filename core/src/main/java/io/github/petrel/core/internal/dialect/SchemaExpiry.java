package io.github.petrel.core.internal.dialect;

import java.time.Duration;

/**
 * Says when to ask the server about columns again. Most migrations make the old SQL fail, but one
 * that narrows a column does not, and no server announces it.
 */
public final class SchemaExpiry {
  private static final long LIFE_NANOS = Duration.ofMinutes(1).toNanos();

  private volatile long since = System.nanoTime();

  /** True once a minute, so one caller asks while the others go on with what is known. */
  public boolean isDue() {
    long now = System.nanoTime();
    if (now - since < LIFE_NANOS) {
      return false;
    }
    since = now;
    return true;
  }
}
