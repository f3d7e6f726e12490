package io.github.petrel.internal.transaction;

import io.github.petrel.TxOptions;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.execute.Coalescer;
import io.github.petrel.internal.execute.LoneStatement;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.execute.Session;
import io.github.petrel.internal.pool.Call;
import io.github.petrel.internal.pool.ConnectionPool;
import io.github.petrel.internal.pool.Link;
import io.github.petrel.internal.pool.LinkSource;
import io.github.petrel.internal.pool.Replicas;
import io.github.petrel.internal.vertx.Completable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import org.jspecify.annotations.Nullable;

/** The session outside transactions. */
final class AutoCommit implements Session {
  private final Sender sender;
  private final LinkSource source;
  private final Gate gate;
  private final @Nullable Coalescer coalescer;

  AutoCommit(Sender sender, LinkSource source, Gate gate, boolean coalesces) {
    this.sender = sender;
    this.source = source;
    this.gate = gate;
    this.coalescer = coalesces ? new Coalescer(new AutoCommit(sender, source, gate, false)) : null;
  }

  @Override
  public @Nullable Throwable admit(Call call) {
    return gate.enter() ? null : ConnectionPool.closed(call.origin());
  }

  @Override
  public void leave() {
    gate.leave();
  }

  @Override
  public void inTurn(Call call, Runnable task) {
    task.run();
  }

  @Override
  public void endTurn() {}

  @Override
  public void execute(Command command, Call call, Completable<Result> done) {
    if (coalescer == null) {
      LoneStatement.run(sender, source, command, call, done);
    } else {
      coalescer.execute(command, call, done);
    }
  }

  @Override
  public Future<Scope> begin(Call call) {
    return begin(TxOptions.defaults(), call);
  }

  Future<Scope> begin(TxOptions options, Call call) {
    Promise<Link> link = Promise.promise();
    source.acquire(call, null, Completable.into(link));
    return link.future()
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
