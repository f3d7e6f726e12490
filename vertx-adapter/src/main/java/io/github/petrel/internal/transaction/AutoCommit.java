package io.github.petrel.internal.transaction;

import io.github.petrel.TxOptions;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.execute.CallSession;
import io.github.petrel.internal.execute.Coalescer;
import io.github.petrel.internal.execute.LoneStatement;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.pool.ConnectionPool;
import io.github.petrel.internal.pool.ConnectionSource;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.pool.PooledConnection;
import io.github.petrel.internal.pool.Replicas;
import io.github.petrel.internal.vertx.Completable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import org.jspecify.annotations.Nullable;

/** The session outside transactions. */
final class AutoCommit implements CallSession {
  private final Sender sender;
  private final ConnectionSource source;
  private final WorkCounter counter;
  private final @Nullable Coalescer coalescer;

  AutoCommit(Sender sender, ConnectionSource source, WorkCounter counter, boolean coalesces) {
    this.sender = sender;
    this.source = source;
    this.counter = counter;
    this.coalescer =
        coalesces ? new Coalescer(new AutoCommit(sender, source, counter, false)) : null;
  }

  @Override
  public @Nullable Throwable admit(PendingCall call) {
    return counter.enter() ? null : ConnectionPool.closed(call.origin());
  }

  @Override
  public void leave() {
    counter.leave();
  }

  @Override
  public void inTurn(PendingCall call, Runnable task) {
    task.run();
  }

  @Override
  public void endTurn() {}

  @Override
  public void execute(Command command, PendingCall call, Completable<Result> done) {
    if (coalescer == null) {
      LoneStatement.run(sender, source, command, call, done);
    } else {
      coalescer.execute(command, call, done);
    }
  }

  @Override
  public Future<TransactionScope> begin(PendingCall call) {
    return begin(TxOptions.defaults(), call);
  }

  Future<TransactionScope> begin(TxOptions options, PendingCall call) {
    Promise<PooledConnection> connection = Promise.promise();
    source.acquire(call, null, Completable.into(connection));
    return connection
        .future()
        .map(held -> new Transaction(sender, held, options, source instanceof Replicas).open(call));
  }

  @Override
  public boolean inTransaction() {
    return false;
  }

  @Override
  public void onRollback(Runnable undo) {}

  @Override
  public boolean keepForCommit(Runnable action) {
    return false;
  }

  @Override
  public Sender sender() {
    return sender;
  }
}
