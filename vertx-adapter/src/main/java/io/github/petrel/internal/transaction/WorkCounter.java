package io.github.petrel.internal.transaction;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts an instance's running work, and lets no more in once it is closing. */
public final class WorkCounter {
  private static final int CLOSED = 1 << 30;

  private final AtomicInteger state = new AtomicInteger();
  private final Promise<Void> idle = Promise.promise();

  boolean enter() {
    if (state.incrementAndGet() < CLOSED) {
      return true;
    }
    leave();
    return false;
  }

  void leave() {
    if (state.decrementAndGet() == CLOSED) {
      idle.tryComplete();
    }
  }

  /** Completes when the running work has ended. */
  public Future<Void> close() {
    if (state.updateAndGet(running -> running | CLOSED) == CLOSED) {
      idle.tryComplete();
    }
    return idle.future();
  }
}
