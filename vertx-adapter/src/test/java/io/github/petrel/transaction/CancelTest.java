package io.github.petrel.transaction;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.onLoop;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.UniSql;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Cancelling a Uni. {@link FaultTest} does it at each message of a transaction. */
class CancelTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  static Cancellable start(Uni<?> uni) {
    return uni.subscribe().with(item -> {}, failure -> {});
  }

  @DbTest(styles = Style.UNI)
  void stopsTheStatementOnTheServer(Db db) {
    UniAccountMapper accounts = db.mapper(UniAccountMapper.class);
    List<Uni<?>> calls =
        List.of(
            accounts.add(2, 5),
            db.petrel().transactionUni(tx -> accounts.add(1, 5).chain(() -> accounts.add(2, 5))),
            db.petrel().transactionUni(tx -> tx.savepointUni(inner -> accounts.add(2, 5))),
            db.petrel()
                .transactionUni(tx -> db.petrel().transactionUni(inner -> accounts.add(2, 5))));
    try (Rival rival = new Rival(db)) {
      for (Uni<?> call : calls) {
        Cancellable running = start(call);
        new Sessions(db).awaitRunning(Rival.WAITING);
        running.cancel();

        assertThat(await(accounts.selectById(1L)).balance).isEqualTo(100);
        assertThat(new Sessions(db).running(Rival.WAITING)).isEmpty();
      }
    }
    assertWhole(db);
    assertThat(balance(db, 2)).isEqualTo(100);
  }

  @DbTest(styles = Style.UNI)
  void whatWaitsForAConnectionNeverRuns(Db db) {
    UniAccountMapper accounts = db.mapper(UniAccountMapper.class);
    AtomicInteger begun = new AtomicInteger();
    OpenTx holder = OpenTx.begin(db);
    List<Cancellable> waiting =
        onLoop(
            () ->
                Future.succeededFuture(
                    List.of(
                        start(accounts.insert(Account.of(3))),
                        start(accounts.insert(List.of(Account.of(4), Account.of(5)))),
                        start(accounts.stream(null).collect().asList()),
                        start(
                            db.petrel()
                                .transactionUni(
                                    tx -> Uni.createFrom().item(begun.incrementAndGet()))))));
    waiting.forEach(Cancellable::cancel);
    await(holder.insert(6).commit());

    assertWhole(db);
    assertThat(added(db)).containsExactly(6);
    assertThat(begun).hasValue(0);
  }

  @DbTest(styles = Style.UNI)
  void reachesTheWorkOfAnIdleTransaction(Db db) {
    Promise<Void> idle = Promise.promise();
    Promise<Void> told = Promise.promise();
    Uni<Object> rest =
        Uni.createFrom()
            .nothing()
            .onSubscription()
            .invoke(() -> idle.complete())
            .onCancellation()
            .invoke(told::complete);
    Cancellable running =
        start(
            db.petrel()
                .transactionUni(
                    tx -> tx.mapper(UniAccountMapper.class).add(1, 5).chain(() -> rest)));
    await(idle.future());
    running.cancel();

    await(told.future());
    assertWhole(db);
    assertThat(balance(db, 1)).isEqualTo(100);
  }

  @DbTest(styles = Style.UNI)
  void aCancelledSavepointIsUndoneAndTheTransactionGoesOn(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3);
    UniAccountMapper accounts = db.mapper(UniAccountMapper.class);
    try (Rival rival = new Rival(db)) {
      Cancellable savepoint =
          start(
              open.tx()
                  .savepointUni(
                      inner -> accounts.insert(Account.of(4)).chain(() -> accounts.add(2, 5))));
      new Sessions(db).awaitRunning(Rival.WAITING);
      savepoint.cancel();
      await(open.insert(5).commit());
    }
    assertThat(added(db)).containsExactly(3, 5);
  }

  @DbTest(styles = Style.UNI)
  void aCancelledBatchStoresNothing(Db db) {
    try (Rival rival = new Rival(db)) {
      Cancellable batch =
          start(
              db.mapper(UniAccountMapper.class)
                  .updateById(List.of(Account.of(1), Account.of(2)), 1));
      new Sessions(db).awaitRunning("update account");
      batch.cancel();
      assertThat(await(db.mapper(AccountMapper.class).balanceOf(1))).isEqualTo(100);
    }
    assertWhole(db);
  }

  @DbTest(styles = Style.UNI)
  void neverHitsTheNextBorrower(Db db) {
    Uni<?> brief =
        db.mapper(UniSql.class)
            .selectList(db.pick("select 0 from pg_sleep(0.002)", "select sleep(0.002)"));
    AccountMapper accounts = db.mapper(AccountMapper.class);
    for (int round = 0; round < 20; round++) {
      Cancellable first = start(brief);
      Future<Integer> next = accounts.sleep(0.02);
      VERTX.setTimer(1 + round % 4, id -> first.cancel());
      assertThat(await(next)).isZero();
    }
  }
}
