package io.github.petrel.internal.execute;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.pool.Call;
import io.github.petrel.internal.pool.Errors;
import io.github.petrel.internal.pool.Link;
import io.github.petrel.internal.pool.LinkSource;
import io.github.petrel.internal.pool.Replicas;
import io.github.petrel.internal.vertx.Completable;
import org.jspecify.annotations.Nullable;

/** A statement outside any transaction: it takes a connection, runs, and gives it back. */
public final class LoneStatement {
  private static final int MOST_ATTEMPTS = 3;

  private final Sender sender;
  private final LinkSource source;
  private final Command command;
  private final Call call;
  private final Completable<Result> done;
  private int attempts;
  private boolean reprepared;

  private LoneStatement(
      Sender sender, LinkSource source, Command command, Call call, Completable<Result> done) {
    this.sender = sender;
    this.source = source;
    this.command = command;
    this.call = call;
    this.done = done;
  }

  public static void run(
      Sender sender, LinkSource source, Command command, Call call, Completable<Result> done) {
    Completable<Result> heard = sender.listeners().around(command, call, done);
    new LoneStatement(sender, source, command, call, heard).acquire();
  }

  private void acquire() {
    attempts++;
    source.acquire(call, command, this::acquired);
  }

  private void acquired(Link link, @Nullable Throwable error) {
    if (error == null) {
      send(link);
    } else {
      done.fail(error);
    }
  }

  private void send(Link link) {
    Exchange<Result> exchange =
        new Exchange<>(
            sender,
            link,
            command,
            command.write(),
            (result, error) -> answered(link, result, error));
    exchange.start(call, wire -> wire.run(command, call.context(), link::isStopping));
  }

  private void answered(Link link, Result result, @Nullable Throwable error) {
    if (error != null && sender.fault(error) == Errors.Fault.STALE_STATEMENT) {
      // The table has changed. The client has now forgotten the statement, if it knew the message.
      if (!reprepared) {
        reprepared = true;
        send(link);
        return;
      }
      link.retire();
    }
    if (error != null && sender.fault(error) == Errors.Fault.READ_ONLY) {
      link.refusedWrite();
    }
    if (link.wire().holdsWrites()) {
      abandon(link, result, error);
      return;
    }
    boolean again = error != null && attempts < MOST_ATTEMPTS && mayRepeat(link, error);
    link.release();
    if (again) {
      acquire();
    } else {
      done.complete(result, error);
    }
  }

  /** The statement began a transaction that no one would commit; closing rolls it back. */
  private void abandon(Link link, Result result, @Nullable Throwable error) {
    link.retire();
    link.release();
    if (error == null && command.write()) {
      String reason =
          "the statement left a transaction open, which is rolled back; use transaction(...)";
      done.fail(new PetrelException(call.origin(command), reason, null));
    } else {
      done.complete(result, error);
    }
  }

  private boolean mayRepeat(Link link, Throwable error) {
    Errors.Fault fault = sender.fault(error);
    boolean lost = error instanceof ConnectionLostException;
    boolean hitForAnother =
        command.sharing() != null
            && link.wasInterrupted()
            && (lost || fault == Errors.Fault.TIMEOUT);
    return call.cancelled() == null
        && (fault == Errors.Fault.STALE_STATEMENT
            || hitForAnother
            || (lost && source instanceof Replicas));
  }
}
