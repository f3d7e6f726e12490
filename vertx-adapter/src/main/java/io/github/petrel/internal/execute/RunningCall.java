package io.github.petrel.internal.execute;

import io.github.petrel.internal.pool.PendingCall;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A call that is under way while this thread runs its code. What that code sends in the same
 * transaction must not wait for the call to end.
 */
public record RunningCall(CallSession session, PendingCall call) {
  private static final ThreadLocal<@Nullable RunningCall> CURRENT = new ThreadLocal<>();

  public static @Nullable RunningCall current() {
    return CURRENT.get();
  }

  /** Runs the work as a part of this call. */
  public <T extends @Nullable Object> T during(Supplier<T> work) {
    RunningCall outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
