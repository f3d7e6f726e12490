package io.github.petrel.internal.execute;

import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.ibatis.logging.Log;
import org.apache.ibatis.logging.LogFactory;

/**
 * The threads for the code of a reactive call that may block. They start when needed. Vert.x's own
 * could all be waiting for connections, while the transactions that hold those wait for a thread.
 */
public final class Workers {
  private static final Log LOG = LogFactory.getLog(Workers.class);
  private static final int IDLE_SECONDS = 30;
  private static final int MOST_THREADS = 64;

  private final AtomicInteger started = new AtomicInteger();
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final ThreadPoolExecutor queued;

  /** For work that has a connection already, of which there cannot be much. */
  private final ThreadPoolExecutor immediate;

  public Workers(int mostWaiting) {
    this.queued =
        new ThreadPoolExecutor(
            MOST_THREADS,
            MOST_THREADS,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(Math.max(mostWaiting, MOST_THREADS)),
            this::thread);
    queued.allowCoreThreadTimeOut(true);
    this.immediate =
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            this::thread);
  }

  private Thread thread(Runnable task) {
    Thread thread = new Thread(null, task, "petrel-worker-" + started.incrementAndGet(), 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(loader);
    return thread;
  }

  /** Runs a call's work with its context and request state. Answers on any thread. */
  void run(Supplier<?> work, CallSession session, PendingCall call, Completable<Object> done) {
    Runnable task =
        () -> {
          Promise<Object> outcome = Promise.promise();
          Runnable leave = Contexts.enter(call.context());
          try {
            call.withState(() -> outcome.complete(new RunningCall(session, call).during(work)));
          } catch (Throwable thrown) {
            outcome.tryFail(thrown);
          } finally {
            leave.run();
          }
          done.complete(outcome.future().result(), outcome.future().cause());
        };
    try {
      (session.inTransaction() ? immediate : queued).execute(task);
    } catch (RejectedExecutionException full) {
      done.fail(
          new PoolExhaustedException(
              call.origin(), "too many calls wait for a worker thread (maxWaitQueue)", null));
    }
  }

  /** Runs what follows a commit. Never fails, as the work is committed all the same. */
  public Future<Void> afterCommit(List<Runnable> actions) {
    if (actions.isEmpty()) {
      return Future.succeededFuture();
    }
    Promise<Void> done = Promise.promise();
    immediate.execute(
        () -> {
          try {
            actions.forEach(Workers::afterCommit);
          } finally {
            done.complete();
          }
        });
    return done.future();
  }

  static void afterCommit(Runnable action) {
    try {
      action.run();
    } catch (RuntimeException e) {
      LOG.error("A cache could not be flushed after a commit", e);
    }
  }
}
