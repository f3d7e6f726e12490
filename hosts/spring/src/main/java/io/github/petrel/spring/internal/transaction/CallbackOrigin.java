package io.github.petrel.spring.internal.transaction;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The transaction in which a Mutiny callback was written. A chain can take its callbacks to a
 * thread where that transaction is not current, and their work there only looks like part of it.
 */
final class CallbackOrigin {
  private static final ThreadLocal<@Nullable SpringTransaction> RUNNING = new ThreadLocal<>();
  static final CallbackOrigin NONE = new CallbackOrigin(null);

  private final @Nullable SpringTransaction unit;

  private CallbackOrigin(@Nullable SpringTransaction unit) {
    this.unit = unit;
  }

  /** That of a callback that is written now, or null. */
  static @Nullable CallbackOrigin here() {
    SpringTransaction unit = CallbackScope.isMarked() ? CallbackScope.current() : RUNNING.get();
    return unit == null ? null : new CallbackOrigin(unit);
  }

  /** The transaction that the running callback was written in but has left, or null. */
  static @Nullable SpringTransaction left() {
    return CallbackScope.isMarked() ? null : RUNNING.get();
  }

  /** Warns that the work is outside the transaction that the running callback has left, if any. */
  static void warnIfLeft(String work) {
    SpringTransaction unit = left();
    if (unit != null) {
      Warnings.once(
          work
              + " in a callback that has left its transaction's thread, so it is not part of it;"
              + " block in executeBlocking, or chain a UniMapper",
          unit);
    }
  }

  <T> T get(Supplier<T> callback) {
    SpringTransaction before = RUNNING.get();
    // One that has not left may set off the code of others, such as its transaction's caller.
    RUNNING.set(CallbackScope.isMarked() ? null : unit);
    try {
      return callback.get();
    } finally {
      RUNNING.set(before);
    }
  }

  void run(Runnable callback) {
    get(
        () -> {
          callback.run();
          return true;
        });
  }
}
