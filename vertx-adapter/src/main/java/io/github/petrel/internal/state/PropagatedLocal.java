package io.github.petrel.internal.state;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread-local that holds request state.
 *
 * @param key tells it from others, also between instances
 */
public record PropagatedLocal(
    Object key, Supplier<@Nullable Object> get, Consumer<@Nullable Object> set) {
  /** Null removes the thread's entry. */
  public static <T> PropagatedLocal of(ThreadLocal<T> local) {
    return of(
        local,
        local::get,
        value -> {
          if (value == null) {
            local.remove();
          } else {
            local.set(value);
          }
        });
  }

  @SuppressWarnings("unchecked") // It is only given what it gave.
  public static <T extends @Nullable Object> PropagatedLocal of(
      Object key, Supplier<T> get, Consumer<T> set) {
    return new PropagatedLocal(key, get::get, value -> set.accept((T) value));
  }
}
