package io.github.petrel.internal.proxy;

import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Where a blocked thread waits, and gets the tasks that it is to run meanwhile. */
final class Mailbox implements Executor {
  private static final int REJOIN_ATTEMPTS = 2_000;

  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private volatile Runnable wake = () -> {};

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    wake.run();
  }

  /**
   * Runs tasks until one makes the condition true. An interrupt does not end the wait: it is
   * reported once, and the thread has it again afterwards.
   */
  void runUntil(BooleanSupplier done, Runnable onInterrupt) {
    boolean verticle = Contexts.isVerticlesVirtualThread();
    boolean interrupted = false;
    boolean thrownOut = false;
    try {
      while (!done.getAsBoolean()) {
        Runnable task = tasks.poll();
        if (task != null) {
          task.run();
          continue;
        }
        boolean hit = Thread.interrupted();
        if (!hit && verticle && !thrownOut) {
          thrownOut = hit = !suspend();
        } else if (!hit) {
          park();
        }
        if (hit && !interrupted) {
          interrupted = true;
          onInterrupt.run();
        }
      }
    } finally {
      if (thrownOut) {
        rejoin();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void park() {
    Thread thread = Thread.currentThread();
    wake = () -> LockSupport.unpark(thread);
    if (tasks.isEmpty()) {
      LockSupport.park(this);
    }
  }

  /** Lets the verticle's other tasks run meanwhile. False after an interrupt. */
  private boolean suspend() {
    Promise<Void> woken = Promise.promise();
    wake = woken::tryComplete;
    try {
      return !tasks.isEmpty() || await(woken.future());
    } catch (IllegalStateException notItsTurn) {
      park();
      return true;
    } finally {
      woken.tryComplete();
    }
  }

  /**
   * An interrupted thread leaves its wait out of turn. Before Vert.x 5.2 the turn still comes back
   * to it, and if it had ended by then, the verticle would run nothing more. So it waits for a new
   * task, which runs only after that turn; until then the wait is refused.
   */
  private static void rejoin() {
    Promise<Void> passed = Promise.promise();
    try {
      Vertx.currentContext().runOnContext(passed::complete);
    } catch (RejectedExecutionException undeployed) {
      return;
    }
    for (int i = 0; i < REJOIN_ATTEMPTS; i++) {
      try {
        await(passed.future());
        return;
      } catch (IllegalStateException notYet) {
        LockSupport.parkNanos(1_000_000);
      }
    }
  }

  @SuppressWarnings("deprecation") // Vert.x 4.5 has only this form.
  private static boolean await(Future<Void> future) {
    try {
      Future.await(future);
      return true;
    } catch (Exception e) {
      if (e instanceof RuntimeException failure) {
        throw failure;
      }
      return false; // Vert.x throws an InterruptedException that it does not declare.
    }
  }
}
