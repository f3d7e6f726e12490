package io.github.petrel.internal.pool;

import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.internal.state.RequestState;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call of a user's: where its result goes, and whether it is still wanted. Thread-safe. */
public final class PendingCall {
  private final Context context;
  private final Caller caller;
  private final boolean readOnly;
  private final RequestState state;
  private final @Nullable Executor waiter;
  private volatile @Nullable Throwable cancelled;
  private volatile @Nullable Consumer<Throwable> hook;

  public PendingCall(Context context, Caller caller) {
    this(context, caller, false, RequestState.NONE);
  }

  public PendingCall(Context context, Caller caller, boolean readOnly, RequestState state) {
    this(context, caller, readOnly, state, null);
  }

  /** A call whose code runs on the thread that waits for it, if the last is given. */
  public PendingCall(
      Context context,
      Caller caller,
      boolean readOnly,
      RequestState state,
      @Nullable Executor waiter) {
    this.waiter = waiter;
    this.state = state;
    this.readOnly = readOnly;
    this.context = context;
    this.caller = caller;
  }

  public Context context() {
    return context;
  }

  public Caller caller() {
    return caller;
  }

  public RequestState state() {
    return state;
  }

  /** Runs code for this call on this thread, with its caller's request state. */
  public void withState(Runnable task) {
    state.during(context, task);
  }

  /** As {@link #withState}, on the call's context or on the thread that waits for it. */
  public void run(Runnable task) {
    Runnable inState = state.isEmpty() ? task : () -> withState(task);
    if (waiter == null) {
      Contexts.run(context, inState);
    } else {
      waiter.execute(inState);
    }
  }

  /** Whether a thread waits for it, and so its code may block. */
  public boolean blocks() {
    return waiter != null;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  /** A future on the call's context, whose listeners run with the request state. */
  public <T> Future<T> future(Consumer<Completable<T>> start) {
    Promise<T> outcome = Contexts.promise(context);
    Completable<T> done = Completable.into(outcome);
    start.accept(state.isEmpty() ? done : (value, error) -> run(() -> done.complete(value, error)));
    return outcome.future();
  }

  /** The error for a statement that this call may not send, or null. */
  public @Nullable Throwable refuse(Command command) {
    return readOnly && command.write()
        ? new PetrelException(origin(command), "the replica view is read-only", null)
        : null;
  }

  public Origin origin() {
    return Origin.of(caller.method());
  }

  /** The origin of a failure that the server has not heard of. */
  public Origin origin(@Nullable Command command) {
    return command == null ? origin() : new Origin(caller.method(), command.sql(), null);
  }

  /** The same call, but one that cancelling this does not reach. */
  public PendingCall shielded() {
    return new PendingCall(context, caller, readOnly, state, waiter);
  }

  /** Why the call was cancelled, or null. */
  public @Nullable Throwable cancelled() {
    return cancelled;
  }

  public void cancel() {
    cancel(new PetrelException(origin(), "the call was cancelled", null));
  }

  public void cancel(Throwable reason) {
    if (cancelled == null) {
      cancelled = reason;
      Consumer<Throwable> current = hook;
      if (current != null) {
        current.accept(reason);
      }
    }
  }

  /**
   * Sets how to stop what the call now waits for, in place of the last such hook. It may run twice,
   * on any thread, and after the wait has ended.
   */
  public void onCancel(Consumer<Throwable> stop) {
    hook = stop;
    Throwable reason = cancelled;
    if (reason != null) {
      stop.accept(reason);
    }
  }
}
