package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** MyBatis-Plus's thread-local that turns plugins off, held only while SQL is being made. */
public final class IgnoreSwitch {
  private IgnoreSwitch() {}

  /** The thread's switch, if it has one. */
  public static @Nullable IgnoreStrategy current() {
    if (!InterceptorIgnoreHelper.hasIgnoreStrategy()) {
      return null;
    }
    AtomicReference<IgnoreStrategy> seen = new AtomicReference<>();
    InterceptorIgnoreHelper.willIgnore("", strategy -> seen.compareAndSet(null, strategy));
    return seen.get();
  }

  /** Sets or clears the switch, and gives what to set it back to. */
  public static @Nullable IgnoreStrategy swap(@Nullable IgnoreStrategy strategy) {
    IgnoreStrategy previous = current();
    if (strategy != null) {
      InterceptorIgnoreHelper.handle(strategy);
    } else if (previous != null) {
      InterceptorIgnoreHelper.clearIgnoreStrategy();
    }
    return previous;
  }

  /**
   * What stock sets for a default method: its own annotation's, else its mapper's, else none off.
   */
  public static IgnoreStrategy of(Class<?> mapper, Method method) {
    IgnoreStrategy own =
        InterceptorIgnoreHelper.getIgnoreStrategy(mapper.getName() + "." + method.getName());
    return Objects.requireNonNullElseGet(
        own != null ? own : InterceptorIgnoreHelper.getIgnoreStrategy(mapper.getName()),
        () -> IgnoreStrategy.builder().build());
  }
}
