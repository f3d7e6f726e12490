package io.github.petrel.internal.execute;

import io.github.petrel.internal.pool.Call;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A call that is under way while this thread runs its code. What that code sends in the same
 * transaction must not wait for the call to end.
 */
public record Turn(Session session, Call call) {
  private static final ThreadLocal<@Nullable Turn> CURRENT = new ThreadLocal<>();

  public static @Nullable Turn current() {
    return CURRENT.get();
  }

  /** Runs the work as a part of this call. */
  public <T extends @Nullable Object> T during(Supplier<T> work) {
    Turn outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
