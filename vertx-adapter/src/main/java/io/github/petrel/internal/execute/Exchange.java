package io.github.petrel.internal.execute;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.pool.PhysicalConnection;
import io.github.petrel.internal.pool.PooledConnection;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.netty.channel.EventLoop;
import io.vertx.core.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One request on a connection, from sending it to the answer, with its time limit and cancel. */
public final class Exchange<T> {
  /** Stopping costs the connection, so a statement that is about to end anyway is let be. */
  private static final long GRACE_MILLIS = 100;

  private final Sender sender;
  private final PooledConnection connection;
  private final Command command;
  private final boolean commits;
  private final Completable<T> done;
  private volatile boolean answered;
  private volatile @Nullable Throwable stoppedFor;
  private @Nullable Runnable stopTimer;
  private volatile @Nullable Runnable stopWatch;
  private volatile boolean silent;
  private boolean sent;

  /**
   * An exchange that answers on the connection's event loop.
   *
   * @param commits whether the request makes work permanent
   */
  public Exchange(
      Sender sender,
      PooledConnection connection,
      Command command,
      boolean commits,
      Completable<T> done) {
    this.sender = sender;
    this.connection = connection;
    this.command = command;
    this.commits = commits;
    this.done = done;
  }

  /** Sends the request, and stops it if the call is cancelled. */
  public void start(PendingCall call, Function<PhysicalConnection, Future<T>> request) {
    long limit = sender.timeoutMillis(command);
    if (limit > 0) {
      stopTimer = Contexts.after(connection.physical().loop(), limit, () -> timeOut(limit));
    }
    if (connection.silenceMillis() > 0) {
      watchSilence(connection.silenceMillis());
    }
    sent = connection.physical().isOpen();
    Future<T> answer;
    try {
      answer = request.apply(connection.physical());
    } catch (RuntimeException e) {
      answer = Future.failedFuture(e);
    }
    call.onCancel(this::cancel);
    answer.onComplete(Completable.of(this::receive));
  }

  /** Stops the request on the server unless it ends soon. */
  public void cancel(Throwable reason) {
    if (!answered) {
      Contexts.after(connection.physical().loop(), commits ? 0 : GRACE_MILLIS, () -> stop(reason));
    }
  }

  public boolean wasStopped() {
    return stoppedFor != null;
  }

  private void watchSilence(long millis) {
    stopWatch =
        Contexts.after(
            connection.physical().loop(),
            millis,
            () -> {
              long quiet =
                  TimeUnit.NANOSECONDS.toMillis(
                      System.nanoTime() - connection.physical().connection().lastRead());
              if (!answered && quiet < connection.silenceMillis()) {
                watchSilence(connection.silenceMillis() - quiet);
              } else if (!answered) {
                silent = true;
                connection.physical().drop();
              }
            });
  }

  private void timeOut(long limit) {
    Origin origin = new Origin(command.caller().method(), command.sql(), null);
    stop(new StatementTimeoutException(origin, "timed out after " + limit + " ms", null));
  }

  private void stop(Throwable reason) {
    if (!answered && stoppedFor == null) {
      stoppedFor = reason;
      connection.stop();
    }
  }

  private void receive(T value, @Nullable Throwable error) {
    EventLoop loop = connection.physical().loop();
    if (error == null && loop.inEventLoop()) {
      answer(value, null);
    } else {
      // A failure may come at once, and a queue of such would fill the stack.
      loop.execute(() -> answer(value, error));
    }
  }

  private void answer(T value, @Nullable Throwable error) {
    answered = true;
    if (stopTimer != null) {
      stopTimer.run();
    }
    Runnable watch = stopWatch;
    if (watch != null) {
      watch.run();
    }
    PetrelException failure = error == null ? null : failure(error);
    Throwable reason = stoppedFor;
    if (reason == null) {
      done.complete(value, failure);
      return;
    }
    // A write that was committed all the same, or may have been, must not pass for stopped.
    boolean stands = commits && (failure == null || failure instanceof ConnectionLostException);
    Future<?> quiet = connection.stopped();
    quiet.onComplete(settled -> done.complete(stands ? value : null, stands ? failure : reason));
  }

  private PetrelException failure(Throwable error) {
    if (!silent) {
      return sender.failure(error, command, connection, commits && sent);
    }
    return new ConnectionLostException(
        new Origin(command.caller().method(), command.sql(), null),
        "the server sent nothing for " + connection.silenceMillis() + " ms (socketTimeout)",
        error,
        commits && sent);
  }
}
