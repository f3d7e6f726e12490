package io.github.petrel.core.internal.step;

import org.jspecify.annotations.Nullable;

/**
 * What one mapper method does. Planning reads the arguments and calls users' handlers, so it
 * belongs on the caller's thread at the time of the call. It may throw a {@code PetrelException}.
 */
public sealed interface Operation {
  /** A method that returns one async value. */
  record Single(Caller caller, Planner<@Nullable Object> planner) implements Operation {}

  /** A method that returns a stream. */
  record Streamed(Caller caller, Planner<RowSource> planner) implements Operation {}

  /** A default method, which the body runs under the method's plugin switches. */
  record Default(Caller caller, Body body) implements Operation {}

  /** Plans a call. */
  @FunctionalInterface
  interface Planner<T extends @Nullable Object> {
    /** The steps for these arguments, of which there may be none, and this tenant. */
    Step<T> plan(@Nullable Object[] arguments, @Nullable Object tenant);

    /** This planner under the plugin switches that the thread has now, for planning later. */
    default Planner<T> atCall() {
      return this;
    }
  }

  /** Runs a default method. */
  @FunctionalInterface
  interface Body {
    @Nullable Object invoke(Object proxy, @Nullable Object[] arguments) throws Throwable;
  }
}
