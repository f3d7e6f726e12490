package io.github.petrel.internal.proxy;

import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.vertx.Completable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call of a thread that waits for its outcome. */
final class Waiter<T extends @Nullable Object> {
  private final Mailbox mailbox = new Mailbox();
  private final PendingCall call;
  private boolean ended;
  private @Nullable T value;
  private @Nullable Throwable error;

  Waiter(Route route, Caller caller) {
    PendingCall asked = route.blockingCall(caller);
    this.call = new PendingCall(asked.context(), caller, route.onReplica(), asked.state(), mailbox);
  }

  PendingCall call() {
    return call;
  }

  /**
   * Starts the work and waits for it. An interrupt cancels the call, and then waits for its end.
   */
  T await(Consumer<Completable<T>> start) {
    if (Thread.currentThread().isInterrupted()) {
      interrupt(call);
    }
    return await(start, () -> interrupt(call));
  }

  @SuppressWarnings("NullAway") // The value is a T once the call has ended without an error.
  T await(Consumer<Completable<T>> start, Runnable onInterrupt) {
    start.accept(
        (result, failure) ->
            mailbox.execute(
                () -> {
                  value = result;
                  error = failure;
                  ended = true;
                }));
    mailbox.runUntil(() -> ended, onInterrupt);
    if (error != null) {
      throw unchecked(error, call.caller());
    }
    return value;
  }

  static void interrupt(PendingCall call) {
    call.cancel(
        new PetrelException(
            call.origin(), "the thread was interrupted", new InterruptedException()));
  }

  static RuntimeException unchecked(Throwable error, Caller caller) {
    if (error instanceof Error fatal) {
      throw fatal;
    }
    return error instanceof RuntimeException own
        ? own
        : new PetrelException(Origin.of(caller.method()), "the call failed", error);
  }
}
