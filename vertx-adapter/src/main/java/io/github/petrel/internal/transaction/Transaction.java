package io.github.petrel.internal.transaction;

import io.github.petrel.TxOptions;
import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.execute.Exchange;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.pool.ConnectionPool;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.pool.PooledConnection;
import io.github.petrel.internal.vertx.Completable;
import io.vertx.core.AsyncResult;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A connection between BEGIN and its end. The statements are sent as text, as the client's own
 * transaction has no savepoints and no options.
 */
final class Transaction {
  /** Dropping the connection rolls back too, so there is no need to wait longer. */
  private static final long ROLLBACK_MILLIS = 5_000;

  /** BEGIN waits for no lock, so this long a silence means that the connection is dead. */
  private static final long BEGIN_MILLIS = 10_000;

  private final Sender sender;
  private final PooledConnection connection;
  private final TxOptions options;
  private final TransactionState state;

  /** What ended the transaction on the server; no savepoint can recover from it. */
  private volatile @Nullable Throwable ruin;

  private volatile @Nullable Throwable abandoned;
  private volatile @Nullable Exchange<?> lastSent;
  private volatile boolean autoCommitOff;

  /** Null until the first statement. */
  private volatile @Nullable Future<Void> begun;

  Transaction(Sender sender, PooledConnection connection, TxOptions options, boolean onReplica) {
    this.state =
        new TransactionState(!onReplica && options.isolation() != Isolation.READ_UNCOMMITTED);
    this.sender = sender;
    this.connection = connection;
    this.options = options;
  }

  Sender sender() {
    return sender;
  }

  TransactionState state() {
    return state;
  }

  PooledConnection connection() {
    return connection;
  }

  TxOptions options() {
    return options;
  }

  @Nullable Throwable ruin() {
    return ruin;
  }

  synchronized void ruin(Throwable cause) {
    if (ruin == null) {
      ruin = cause;
    }
  }

  /** Sends nothing yet. */
  TransactionScope open(PendingCall call) {
    TransactionScope scope = new TransactionScope(this, null, call);
    connection.onShutdown(() -> scope.abort(ConnectionPool.closed(call.origin())));
    return scope;
  }

  boolean isBegun() {
    Future<Void> opened = begun;
    return opened != null && opened.succeeded();
  }

  /**
   * Begins on the server, for the first request. A read that changes nothing follows at once, and
   * its answer is dropped if BEGIN fails. Anything else waits, as it would then commit by itself.
   */
  <T> Future<T> begin(PendingCall call, @Nullable Command first, Supplier<Future<T>> request) {
    Future<Void> earlier = begun;
    if (earlier != null) {
      return earlier.compose(ok -> request.get());
    }
    List<String> statements = sender.client().begin(options.isolation(), options.readOnly());
    PendingCall own = call.shielded();
    Future<Void> sent = Future.succeededFuture();
    for (String sql : statements) {
      sent = sent.compose(previous -> send(sql, own, false, BEGIN_MILLIS));
    }
    Future<Void> answered =
        sent.andThen(
            outcome -> {
              if (outcome.failed()) {
                ruin(outcome.cause());
              }
            });
    begun = answered;
    boolean follows =
        first != null
            && first.sharing() != null
            && statements.size() == 1
            && connection.physical().connection().pipeliningLimit() > 1;
    return follows
        ? request
            .get()
            .transform(
                outcome -> answered.compose(ok -> Future.<T>future(read -> read.handle(outcome))))
        : answered.compose(ok -> request.get());
  }

  /** Runs a user's statement. */
  Future<Result> run(Command command, Context context) {
    if (command.write()) {
      state.changed();
    }
    if (autoCommitOff || !command.write() || !sender.client().mayCommit(command.sql())) {
      return connection.physical().run(command, context, connection::isStopping);
    }
    // MySQL's DDL ends the transaction, and the statements after it would commit one by one.
    autoCommitOff = true;
    return connection
        .physical()
        .ask("SET autocommit = 0", context)
        .compose(off -> run(command, context));
  }

  /** Commits and gives the connection back. A cancel cannot stop it. */
  Future<Void> commit(PendingCall call) {
    return sendCommit(call).transform(this::afterCommit);
  }

  private Future<Void> afterCommit(AsyncResult<Void> outcome) {
    return sender
        .workers()
        .afterCommit(state.afterCommit())
        .compose(
            done ->
                outcome.failed() ? Future.failedFuture(outcome.cause()) : Future.succeededFuture());
  }

  private Future<Void> sendCommit(PendingCall call) {
    if (begun == null) {
      return release(call);
    }
    return send("COMMIT", call.shielded(), true, ownLimit())
        .transform(
            outcome -> {
              if (outcome.failed()) {
                return sendRollback(call).transform(undone -> Future.failedFuture(outcome.cause()));
              }
              return release(call);
            });
  }

  /** Rolls back and gives the connection back. Never fails. DDL may have committed a part. */
  Future<Void> rollBack(PendingCall call) {
    return autoCommitOff ? sendRollback(call).transform(this::afterCommit) : sendRollback(call);
  }

  private Future<Void> sendRollback(PendingCall call) {
    Future<Void> opened = begun;
    if (opened == null || opened.failed()) {
      return opened == null ? release(call) : giveBack(opened);
    }
    return send("ROLLBACK", call.shielded(), false, ROLLBACK_MILLIS)
        .transform(outcome -> outcome.failed() ? giveBack(outcome) : release(call));
  }

  private Future<Void> release(PendingCall call) {
    return autoCommitOff
        ? send("SET autocommit = 1", call.shielded(), false, ROLLBACK_MILLIS)
            .transform(this::giveBack)
        : giveBack(Future.succeededFuture());
  }

  /** After a failure of Petrel's own statement the session's state is not known. */
  private Future<Void> giveBack(AsyncResult<Void> lastStatement) {
    if (lastStatement.failed()) {
      connection.retire();
    }
    connection.release();
    return Future.succeededFuture();
  }

  /** All will be rolled back, so no savepoint is worth waiting for. */
  void abandon(Throwable reason) {
    abandoned = reason;
    Exchange<?> exchange = lastSent;
    if (exchange != null) {
      exchange.cancel(reason);
    }
  }

  /** A limit that is meant for short queries must not cut COMMIT or a savepoint short. */
  private long ownLimit() {
    return sender.timeoutMillis() == 0 ? 0 : Math.max(sender.timeoutMillis(), ROLLBACK_MILLIS);
  }

  /** Sends a statement about a savepoint. If that fails, the transaction's state is not known. */
  Future<Void> control(String sql, PendingCall call) {
    Throwable ruined = ruin != null ? ruin : abandoned;
    if (ruined == null && !isBegun()) {
      return begin(call, null, () -> control(sql, call));
    }
    return ruined != null
        ? Future.failedFuture(ruined)
        : send(sql, call.shielded(), false, ownLimit())
            .recover(
                error -> {
                  ruin(error);
                  return Future.failedFuture(error);
                });
  }

  private Future<Void> send(String sql, PendingCall call, boolean commits, long limitMillis) {
    Command command = new Command(call.caller(), sql, List.of(), commits, limitMillis, null);
    Promise<Void> done = Promise.promise();
    Exchange<Void> exchange =
        new Exchange<>(sender, connection, command, commits, Completable.into(done));
    lastSent = exchange;
    exchange.start(call, physical -> physical.ask(sql, call.context()).mapEmpty());
    return done.future();
  }
}
