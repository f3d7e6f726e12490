package io.github.petrel.transaction;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.BOOM;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.TxOptions;
import io.github.petrel.support.Db;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.function.Function;
import java.util.function.Supplier;

/** A transaction or savepoint that stays open while the test's thread works in it. */
public final class OpenTx {
  private final Promise<Tx> begun = Promise.promise();
  private final Promise<Void> end = Promise.promise();
  private final Future<Void> outcome;
  private volatile Context context;

  private OpenTx(Function<Function<Tx, Future<Void>>, Future<Void>> scope) {
    outcome =
        scope.apply(
            tx -> {
              context = Vertx.currentContext();
              begun.complete(tx);
              return end.future();
            });
    outcome.onFailure(begun::tryFail);
    await(begun.future());
  }

  public static OpenTx begin(Db db) {
    return begin(db.petrel(), TxOptions.defaults());
  }

  public static OpenTx begin(Petrel petrel, TxOptions options) {
    return new OpenTx(work -> petrel.transaction(options, work));
  }

  public OpenTx savepoint() {
    return new OpenTx(tx()::savepoint);
  }

  public Tx tx() {
    return begun.future().result();
  }

  public AccountMapper accounts() {
    return tx().mapper(AccountMapper.class);
  }

  /** Adds an account and waits for that. */
  public OpenTx insert(long id) {
    await(accounts().insert(Account.of(id)));
    return this;
  }

  /** Makes the call on the context that the work was given. */
  public <T> Future<T> onContext(Supplier<Future<T>> call) {
    return Future.future(result -> context.runOnContext(unused -> call.get().onComplete(result)));
  }

  public Future<Void> outcome() {
    return outcome;
  }

  /** Lets the work succeed. */
  public Future<Void> commit() {
    end.complete();
    return outcome;
  }

  /** Lets the work fail, and waits until that failure is passed on. */
  public void rollBack() {
    end.fail(BOOM);
    assertThat(failure(Throwable.class, outcome)).isSameAs(BOOM);
  }
}
