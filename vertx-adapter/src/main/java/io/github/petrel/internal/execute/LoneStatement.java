package io.github.petrel.internal.execute;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.pool.ConnectionSource;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.pool.PooledConnection;
import io.github.petrel.internal.pool.Replicas;
import io.github.petrel.internal.pool.ServerErrors;
import io.github.petrel.internal.vertx.Completable;
import org.jspecify.annotations.Nullable;

/** A statement outside any transaction: it takes a connection, runs, and gives it back. */
public final class LoneStatement {
  private static final int MOST_ATTEMPTS = 3;

  private final Sender sender;
  private final ConnectionSource source;
  private final Command command;
  private final PendingCall call;
  private final Completable<Result> done;
  private int attempts;
  private boolean reprepared;

  private LoneStatement(
      Sender sender,
      ConnectionSource source,
      Command command,
      PendingCall call,
      Completable<Result> done) {
    this.sender = sender;
    this.source = source;
    this.command = command;
    this.call = call;
    this.done = done;
  }

  public static void run(
      Sender sender,
      ConnectionSource source,
      Command command,
      PendingCall call,
      Completable<Result> done) {
    Completable<Result> heard = sender.listeners().around(command, call, done);
    new LoneStatement(sender, source, command, call, heard).acquire();
  }

  private void acquire() {
    attempts++;
    source.acquire(call, command, this::acquired);
  }

  private void acquired(PooledConnection connection, @Nullable Throwable error) {
    if (error == null) {
      send(connection);
    } else {
      done.fail(error);
    }
  }

  private void send(PooledConnection connection) {
    Exchange<Result> exchange =
        new Exchange<>(
            sender,
            connection,
            command,
            command.write(),
            (result, error) -> answered(connection, result, error));
    exchange.start(call, physical -> physical.run(command, call.context(), connection::isStopping));
  }

  private void answered(PooledConnection connection, Result result, @Nullable Throwable error) {
    if (error != null && sender.fault(error) == ServerErrors.Fault.STALE_STATEMENT) {
      // The table has changed. The client has now forgotten the statement, if it knew the message.
      if (!reprepared) {
        reprepared = true;
        send(connection);
        return;
      }
      connection.retire();
    }
    if (error != null && sender.fault(error) == ServerErrors.Fault.READ_ONLY) {
      connection.refusedWrite();
    }
    if (connection.physical().holdsWrites()) {
      abandon(connection, result, error);
      return;
    }
    boolean again = error != null && attempts < MOST_ATTEMPTS && mayRepeat(connection, error);
    connection.release();
    if (again) {
      acquire();
    } else {
      done.complete(result, error);
    }
  }

  /** The statement began a transaction that no one would commit; closing rolls it back. */
  private void abandon(PooledConnection connection, Result result, @Nullable Throwable error) {
    connection.retire();
    connection.release();
    if (error == null && command.write()) {
      String reason =
          "the statement left a transaction open, which is rolled back; use transaction(...)";
      done.fail(new PetrelException(call.origin(command), reason, null));
    } else {
      done.complete(result, error);
    }
  }

  private boolean mayRepeat(PooledConnection connection, Throwable error) {
    ServerErrors.Fault fault = sender.fault(error);
    boolean lost = error instanceof ConnectionLostException;
    boolean hitForAnother =
        command.sharing() != null
            && connection.wasInterrupted()
            && (lost || fault == ServerErrors.Fault.TIMEOUT);
    return call.cancelled() == null
        && (fault == ServerErrors.Fault.STALE_STATEMENT
            || hitForAnother
            || (lost && source instanceof Replicas));
  }
}
