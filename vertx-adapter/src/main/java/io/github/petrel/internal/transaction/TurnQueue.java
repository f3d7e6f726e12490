package io.github.petrel.internal.transaction;

import io.vertx.core.Context;
import java.util.ArrayDeque;
import java.util.Queue;

/** A lock that is handed on in the order of asking, and never blocks. */
final class TurnQueue {
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private boolean held;

  /** Runs the task now, or on the context once the lock is free. It then holds the lock. */
  void take(Context context, Runnable task) {
    synchronized (this) {
      if (held) {
        waiting.add(() -> context.runOnContext(turn -> task.run()));
        return;
      }
      held = true;
    }
    task.run();
  }

  void release() {
    Runnable next;
    synchronized (this) {
      next = waiting.poll();
      held = next != null;
    }
    if (next != null) {
      next.run();
    }
  }
}
