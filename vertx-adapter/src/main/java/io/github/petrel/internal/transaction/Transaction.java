package io.github.petrel.internal.transaction;

import io.github.petrel.TxOptions;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.internal.connect.Call;
import io.github.petrel.internal.connect.ConnectionPool;
import io.github.petrel.internal.connect.Link;
import io.github.petrel.internal.execute.Exchange;
import io.github.petrel.internal.execute.Sender;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connection between BEGIN and its end. The statements are sent as text, as the client's own
 * transaction has no savepoints and no options.
 */
final class Transaction {
  /** Dropping the connection rolls back too, so there is no need to wait longer. */
  private static final long ROLLBACK_MILLIS = 5_000;

  private final Sender sender;
  private final Link link;
  private final TxOptions options;

  /** What ended the transaction on the server; no savepoint can recover from it. */
  private volatile @Nullable Throwable ruin;

  Transaction(Sender sender, Link link, TxOptions options) {
    this.sender = sender;
    this.link = link;
    this.options = options;
  }

  Sender sender() {
    return sender;
  }

  Link link() {
    return link;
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

  Future<Scope> begin(Call call) {
    Scope scope = new Scope(this, null, call);
    link.onShutdown(() -> scope.abort(ConnectionPool.closed(call.origin())));
    Future<Void> begun = Future.succeededFuture();
    for (String sql : sender.client().begin(options.isolation(), options.readOnly())) {
      begun = begun.compose(previous -> send(sql, call, false, 0));
    }
    return begun
        .recover(
            error -> {
              // Half a beginning may have left an isolation level behind.
              link.retire();
              link.release();
              return Future.failedFuture(error);
            })
        .map(scope);
  }

  /** Commits and gives the connection back. A cancel cannot stop it. */
  Future<Void> commit(Call call) {
    return send("COMMIT", call.shielded(), true, 0)
        .transform(
            outcome -> {
              if (outcome.failed()) {
                return rollBack(call).transform(undone -> Future.failedFuture(outcome.cause()));
              }
              link.release();
              return Future.succeededFuture();
            });
  }

  /** Rolls back and gives the connection back. Never fails. */
  Future<Void> rollBack(Call call) {
    return send("ROLLBACK", call.shielded(), false, ROLLBACK_MILLIS)
        .transform(
            outcome -> {
              if (outcome.failed()) {
                link.retire();
              }
              link.release();
              return Future.succeededFuture();
            });
  }

  /** Sends a statement about a savepoint. If that fails, the transaction's state is not known. */
  Future<Void> control(String sql, Call call) {
    Throwable ruined = ruin;
    return ruined != null
        ? Future.failedFuture(ruined)
        : send(sql, call.shielded(), false, 0)
            .recover(
                error -> {
                  ruin(error);
                  return Future.failedFuture(error);
                });
  }

  private Future<Void> send(String sql, Call call, boolean commits, long limitMillis) {
    Command command = new Command(call.caller(), sql, List.of(), commits, limitMillis, null);
    Promise<Void> done = Promise.promise();
    new Exchange<>(sender, link, command, commits, done)
        .start(call, wire -> wire.client(call.context()).query(sql).execute().mapEmpty());
    return done.future();
  }
}
