package io.github.petrel.internal.pool;

import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A pooled connection that is ready for statements. */
public final class PooledConnection {
  /** The users of a connection that is being closed. */
  static final int SPENT = -1;

  /** How long the server has to stop a statement before its connection is dropped. */
  private static final long PATIENCE_MILLIS = 3_000;

  /** A request to stop is lost if it arrives before the statement has begun. */
  private static final long REPEAT_MILLIS = 500;

  private final PhysicalConnection physical;
  private final ConnectionPool pool;
  private final long silenceMillis;
  private final Supplier<Future<?>> interrupter;
  private final Promise<Void> gone = Promise.promise();
  private volatile boolean retired;
  private volatile boolean interrupted;
  private volatile @Nullable Runnable onShutdown;

  // Changed on the connection's event loop only.
  private volatile int stopping;
  private Future<?> interruption = Future.succeededFuture();
  private Runnable keepWaiting = () -> {};

  // Guarded by the pool.
  int users;

  @Nullable String lane;
  boolean byKey;
  boolean unchecked;
  long lastAnswer;
  long idleSince = System.nanoTime();
  @Nullable Object usage;

  PooledConnection(
      PhysicalConnection physical,
      ConnectionPool pool,
      Supplier<Future<?>> interrupter,
      long silenceMillis) {
    this.silenceMillis = silenceMillis;
    this.physical = physical;
    this.pool = pool;
    this.interrupter = interrupter;
    // A user's pool forgets the connection only after it has called this handler.
    physical
        .connection()
        .handle()
        .closeHandler(closed -> physical.loop().execute(gone::tryComplete));
    if (!physical.isOpen()) {
      physical.loop().execute(gone::tryComplete);
    }
  }

  public PhysicalConnection physical() {
    return physical;
  }

  /** How long the server may send nothing while an answer is due; 0 for ever. */
  public long silenceMillis() {
    return silenceMillis;
  }

  /** Gives it back. Call it once for each time that it was acquired. */
  public void release() {
    onShutdown = null;
    pool.release(this);
  }

  /** Has it closed once it is released. */
  public void retire() {
    retired = true;
  }

  /** Tells the pool that this server refused a write, and so may no longer be the primary. */
  public void refusedWrite() {
    pool.refusedWrite();
  }

  /** Whether the server was ever asked to stop a statement, which may have hit another. */
  public boolean wasInterrupted() {
    return interrupted;
  }

  /** Sets what its one user does when the pool closes under it. */
  public void onShutdown(Runnable action) {
    onShutdown = action;
  }

  /**
   * Interrupts the server until {@link #stopped}. The connection is retired, so that a late
   * interruption cannot hit the next borrower. Call it on the connection's event loop.
   */
  public void stop() {
    retired = true;
    interrupted = true;
    int others = stopping;
    stopping = others + 1;
    if (others == 0) {
      keepWaiting = Contexts.after(physical.loop(), PATIENCE_MILLIS, physical::drop);
    }
    interrupt();
  }

  /** Whether a statement is being stopped. */
  public boolean isStopping() {
    return stopping > 0;
  }

  /** Ends one {@link #stop}; completes when no interruption is on its way. */
  public Future<?> stopped() {
    Future<?> last = interruption;
    int others = stopping - 1;
    stopping = others;
    if (others == 0) {
      keepWaiting.run();
    }
    interrupt();
    return last;
  }

  private void interrupt() {
    if (stopping > 0 && interruption.isComplete() && physical.isOpen()) {
      Promise<Void> sent = Promise.promise();
      interruption = sent.future();
      Runnable giveUp = Contexts.after(physical.loop(), PATIENCE_MILLIS, sent::tryComplete);
      Future.succeededFuture()
          .compose(now -> interrupter.get())
          .onComplete(
              outcome -> {
                giveUp.run();
                physical.loop().execute(sent::tryComplete);
                Contexts.after(physical.loop(), REPEAT_MILLIS, this::interrupt);
              });
    }
  }

  boolean isUsable() {
    return !retired && physical.isOpen();
  }

  /** Completes when the socket has closed. */
  Future<Void> gone() {
    return gone.future();
  }

  /** Ends the work of its users, which then release it. */
  void shutDown() {
    Runnable inTime = Contexts.after(physical.loop(), PATIENCE_MILLIS, physical::drop);
    gone().onComplete(closed -> inTime.run());
    Runnable action = onShutdown;
    if (action != null) {
      action.run();
    } else {
      physical.loop().execute(this::stop);
    }
  }

  /** Closes it, or returns it to the user's pool that it came from. */
  Future<Void> dispose(boolean borrowed) {
    if (borrowed && isUsable()) {
      return physical.close();
    }
    if (borrowed) {
      physical.drop();
      return gone().compose(closed -> physical.close());
    }
    Runnable inTime = Contexts.after(physical.loop(), PATIENCE_MILLIS, physical::drop);
    return physical.close().onComplete(closed -> inTime.run());
  }
}
