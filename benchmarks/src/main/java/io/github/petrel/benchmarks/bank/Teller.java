package io.github.petrel.benchmarks.bank;

import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.TxOptions;
import io.github.petrel.benchmarks.bank.Transfer.Twist;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.RetryableConflictException;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import org.jspecify.annotations.Nullable;

/** Makes one transfer. All of it runs on the context's event loop. */
final class Teller {
  private static final class Deliberate extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Petrel db;
  private final Context context;
  private final Transfer transfer;
  private final Promise<Outcome> outcome = Promise.promise();
  private @Nullable Cancellable subscription;
  private int attempts;
  private boolean workDone;

  Teller(Petrel db, Context context, Transfer transfer) {
    this.db = db;
    this.context = context;
    this.transfer = transfer;
  }

  /** Fails only with an error that none of the run's disturbances explains. */
  Future<Outcome> start() {
    TxOptions options = TxOptions.defaults().retries(transfer.retries());
    if (transfer.uni()) {
      subscription =
          db.transactionUni(options, this::workUni)
              .subscribe()
              .with(rows -> outcome.tryComplete(Outcome.ACKNOWLEDGED), this::failed);
    } else {
      db.transaction(options, this::work)
          .onComplete(rows -> outcome.tryComplete(Outcome.ACKNOWLEDGED), this::failed);
    }
    if (transfer.twist() == Twist.CANCEL_LATER) {
      context.owner().setTimer(transfer.moment(), timer -> cancel());
    }
    return outcome.future();
  }

  int retries() {
    return Math.max(0, attempts - 1);
  }

  private Future<Integer> work(Tx tx) {
    Ledger ledger = begin(tx);
    return ledger
        .book(transfer.source(), -transfer.amount())
        .map(rows -> passed(1))
        .compose(rows -> detour(tx))
        .compose(rows -> ledger.book(transfer.target(), transfer.amount()))
        .map(rows -> passed(2))
        .compose(
            rows ->
                ledger.log(transfer.id(), transfer.source(), transfer.target(), transfer.amount()))
        .map(rows -> passed(3));
  }

  private Uni<Integer> workUni(Tx tx) {
    Ledger ledger = begin(tx);
    return ledger
        .bookUni(transfer.source(), -transfer.amount())
        .map(rows -> passed(1))
        .chain(() -> detourUni(tx))
        .chain(() -> ledger.bookUni(transfer.target(), transfer.amount()))
        .map(rows -> passed(2))
        .chain(
            () ->
                ledger.logUni(
                    transfer.id(), transfer.source(), transfer.target(), transfer.amount()))
        .map(rows -> passed(3));
  }

  // Like careless code, a detour swallows every failure, a deadlock or a lost connection included.
  private Future<Integer> detour(Tx tx) {
    return !transfer.detour()
        ? Future.succeededFuture(0)
        : tx.savepoint(
                inner ->
                    ledger(inner)
                        .book(transfer.target(), 1)
                        .<Integer>compose(rows -> Future.failedFuture(new Deliberate())))
            .otherwise(0);
  }

  private Uni<Integer> detourUni(Tx tx) {
    return !transfer.detour()
        ? Uni.createFrom().item(0)
        : tx.savepointUni(
                inner ->
                    ledger(inner)
                        .bookUni(transfer.target(), 1)
                        .onItem()
                        .failWith(() -> new Deliberate()))
            .onFailure()
            .recoverWithItem(0);
  }

  private Ledger begin(Tx tx) {
    attempts++;
    passed(0);
    return ledger(tx);
  }

  private Ledger ledger(Tx tx) {
    return transfer.ambient() ? db.mapper(Ledger.class) : tx.mapper(Ledger.class);
  }

  private int passed(int statements) {
    if (transfer.moment() == statements && transfer.twist() == Twist.THROW) {
      throw new Deliberate();
    }
    if (transfer.moment() == statements && transfer.twist() == Twist.CANCEL_AT_STATEMENT) {
      // In the next turn, when the next statement or the COMMIT is on its way.
      context.runOnContext(ignored -> cancel());
    }
    workDone = statements == Transfer.STATEMENTS;
    return statements;
  }

  private void cancel() {
    if (subscription != null && !outcome.future().isComplete()) {
      Outcome known = workDone ? Outcome.CANCELLED_LATE : Outcome.CANCELLED;
      subscription.cancel();
      outcome.tryComplete(known);
    }
  }

  private void failed(Throwable failure) {
    if (failure instanceof Deliberate) {
      outcome.tryComplete(Outcome.THROWN);
    } else if (failure instanceof RetryableConflictException) {
      outcome.tryComplete(Outcome.DEADLOCKED);
    } else if (failure instanceof ConnectionLostException lost) {
      outcome.tryComplete(lost.outcomeUnknown() ? Outcome.UNKNOWN : Outcome.DISCONNECTED);
    } else {
      outcome.tryFail(failure);
    }
  }
}
