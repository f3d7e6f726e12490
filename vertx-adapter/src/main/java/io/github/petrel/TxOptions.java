package io.github.petrel;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a transaction runs. Immutable: start from {@link #defaults()} and keep what a method gives.
 */
public final class TxOptions {
  private static final TxOptions DEFAULTS =
      new TxOptions(Propagation.JOIN, Isolation.DEFAULT, false, null, 0);

  /** What happens when a transaction is already running on the caller's context. */
  public enum Propagation {
    /** Take part in it; a failure dooms it. Without one, begin one. */
    JOIN,
    /** Begin another on a second connection, which commits or fails on its own. */
    INDEPENDENT,
    /** Run outside any transaction: each call commits by itself. Only the time-out applies. */
    OUTSIDE
  }

  /** The SQL isolation levels. */
  public enum Isolation {
    /** The server's setting. */
    DEFAULT,
    READ_UNCOMMITTED,
    READ_COMMITTED,
    REPEATABLE_READ,
    SERIALIZABLE
  }

  private final Propagation propagation;
  private final Isolation isolation;
  private final boolean readOnly;
  private final @Nullable Duration timeout;
  private final int retries;

  private TxOptions(
      Propagation propagation,
      Isolation isolation,
      boolean readOnly,
      @Nullable Duration timeout,
      int retries) {
    this.propagation = Objects.requireNonNull(propagation, "propagation");
    this.isolation = Objects.requireNonNull(isolation, "isolation");
    this.readOnly = readOnly;
    this.timeout = timeout;
    this.retries = retries;
  }

  /** Join or begin, at the server's isolation, writable, with no time-out and no retry. */
  public static TxOptions defaults() {
    return DEFAULTS;
  }

  /** These options with another propagation. */
  public TxOptions propagation(Propagation propagation) {
    return new TxOptions(propagation, isolation, readOnly, timeout, retries);
  }

  /** The propagation. */
  public Propagation propagation() {
    return propagation;
  }

  /** These options at a level. Joining a transaction that was begun at another level fails. */
  public TxOptions isolation(Isolation isolation) {
    return new TxOptions(propagation, isolation, readOnly, timeout, retries);
  }

  /** The isolation level. */
  public Isolation isolation() {
    return isolation;
  }

  /** These options with writes refused by the server. Such a transaction prefers a replica. */
  public TxOptions readOnly(boolean readOnly) {
    return new TxOptions(propagation, isolation, readOnly, timeout, retries);
  }

  /** Whether writes are refused. */
  public boolean readOnly() {
    return readOnly;
  }

  /** These options with a limit on each attempt's work, after which it is rolled back. */
  public TxOptions timeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("timeout must be positive, not " + timeout);
    }
    return new TxOptions(propagation, isolation, readOnly, timeout, retries);
  }

  /** The limit on each attempt's work; null for none. */
  public @Nullable Duration timeout() {
    return timeout;
  }

  /**
   * These options with the work run again, up to this many times and after a random pause, when a
   * deadlock or serialization failure ends it. A joined transaction leaves that to the outer one.
   */
  public TxOptions retries(int retries) {
    if (retries < 0) {
      throw new IllegalArgumentException("retries must not be negative, but is " + retries);
    }
    return new TxOptions(propagation, isolation, readOnly, timeout, retries);
  }

  /** How often the work may run again. */
  public int retries() {
    return retries;
  }
}
