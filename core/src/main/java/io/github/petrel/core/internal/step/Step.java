package io.github.petrel.core.internal.step;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Database work as data. Core builds it and an adapter runs it, so each operation is written once
 * for every async type. The adapter applies the functions on the caller's context, turns what they
 * throw into a failure, and needs no stack for a long chain.
 *
 * @param <T> the outcome
 */
public sealed interface Step<T extends @Nullable Object> {
  /** Gives the value. */
  record Done<T extends @Nullable Object>(T value) implements Step<T> {}

  /** Fails. */
  record Failed<T extends @Nullable Object>(Throwable error) implements Step<T> {}

  /** Sends a statement. Fails with a {@code PetrelException}. */
  record Execute(Command command) implements Step<Result> {}

  /**
   * Has PostgreSQL parse a statement without running it. Fails as the statement would, but leaves a
   * transaction usable, and listeners do not hear of it. MySQL gets only selects of no rows.
   */
  record Describe(Caller caller, String sql) implements Step<Description> {}

  /** Runs the first step, then the one made from its outcome. */
  record Then<A extends @Nullable Object, T extends @Nullable Object>(
      Step<A> first, Function<? super A, ? extends Step<T>> next) implements Step<T> {}

  /**
   * Runs the body, and after a failure the step made from that. After a cancel the function is
   * still applied, so that it can restore entities, but no further statement is sent.
   */
  record Recover<T extends @Nullable Object>(
      Step<T> body, Function<Throwable, ? extends Step<T>> handler) implements Step<T> {}

  /** Runs the body as a transaction, or under a savepoint if one is running. Gives it committed. */
  record Atomic<T extends @Nullable Object>(Step<T> body) implements Step<T> {}

  /** Runs two steps at once, outside a transaction, and gives how each has ended. */
  record Both<A, B>(Step<A> first, Step<B> second) implements Step<Ended<A, B>> {}

  /** Each is {@link Done} or {@link Failed}. */
  record Ended<A, B>(Step<A> first, Step<B> second) {}

  /** Waits on a timer. */
  record Pause(long millis) implements Step<@Nullable Void> {}

  /**
   * Has the action run if the enclosing atomic step, savepoint or transaction is rolled back, the
   * latest first. Does nothing outside one.
   */
  record OnRollback(Runnable undo) implements Step<@Nullable Void> {}

  /** Runs code that may block, off the event loop. Its own calls join the running transaction. */
  record Blocking<T extends @Nullable Object>(Supplier<T> work) implements Step<T> {}

  /**
   * Has an action that may block run once the work so far is committed, or may have been: now, or
   * before the transaction's end is reported. Equal actions run once, and a cancel skips none.
   */
  record AfterCommit(Runnable action) implements Step<@Nullable Void> {}

  /** Tells whether statements now run in a transaction. */
  record InTransaction() implements Step<Boolean> {}

  static <T extends @Nullable Object> Step<T> done(T value) {
    return new Done<>(value);
  }

  static <T extends @Nullable Object> Step<T> fail(Throwable error) {
    return new Failed<>(error);
  }

  /** Builds the step only when its turn comes. */
  static <T extends @Nullable Object> Step<T> defer(Supplier<? extends Step<T>> step) {
    return new Then<>(done(true), ignored -> step.get());
  }

  /** Runs the body in the running transaction, without a savepoint, or else in one of its own. */
  static <T extends @Nullable Object> Step<T> onOneConnection(Step<T> body) {
    return new InTransaction().then(inside -> inside ? body : new Atomic<>(body));
  }

  default <R extends @Nullable Object> Step<R> then(Function<? super T, ? extends Step<R>> next) {
    return new Then<>(this, next);
  }

  default <R extends @Nullable Object> Step<R> map(Function<? super T, ? extends R> change) {
    return new Then<T, R>(this, value -> new Done<R>(change.apply(value)));
  }

  default Step<T> recover(Function<Throwable, ? extends Step<T>> handler) {
    return new Recover<>(this, handler);
  }
}
