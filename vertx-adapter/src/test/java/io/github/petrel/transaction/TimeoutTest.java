package io.github.petrel.transaction;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.until;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.TxOptions;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.streams.ReadStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.extension.RegisterExtension;

class TimeoutTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  private static final Duration SHORT = Duration.ofMillis(150);

  @DbTest
  void theDefaultLimitStopsStatementsOnTheServer(Db db) {
    Petrel petrel = Bank.with(db, builder -> builder.statementTimeout(SHORT)).petrel();
    AccountMapper accounts = petrel.mapper(AccountMapper.class);
    Sessions sessions = new Sessions(db);

    assertThat(failure(StatementTimeoutException.class, accounts.sleep(600)).method())
        .endsWith("Mapper.sleep");
    until("the sleep ends", () -> sessions.running("sleep").isEmpty());
    try (Rival rival = new Rival(db)) {
      failure(StatementTimeoutException.class, petrel.transaction(tx -> accounts.add(2, 1)));
      failure(StatementTimeoutException.class, collect(accounts.lockAll()));
      assertThat(sessions.running(Rival.WAITING)).isEmpty();
    }
    sessions.awaitNoTransaction();
    assertThat(balance(db, 2)).isEqualTo(100);
  }

  @DbTest(styles = Style.FUTURE)
  void aStatementsOwnLimitWinsAndSparesTheNextBorrower(Db bank) {
    Db db = Bank.with(bank, builder -> builder.statementTimeout(Duration.ofMinutes(10)));
    AccountMapper accounts = db.mapper(AccountMapper.class);
    try (Rival rival = new Rival(db)) {
      Future<Integer> limited = accounts.addWithinASecond(2, 1);
      Future<Integer> next = accounts.sleep(0.1);

      failure(StatementTimeoutException.class, limited);
      assertThat(await(next)).isZero();
    }
    assertWhole(db);
    assertThat(balance(db, 2)).isEqualTo(100);
  }

  @DbTest(styles = Style.FUTURE)
  void waitingForAConnectionOrAConsumerDoesNotCount(Db bank) {
    Duration limit = Duration.ofMillis(500);
    AccountMapper accounts =
        Bank.with(bank, builder -> builder.statementTimeout(limit)).mapper(AccountMapper.class);
    ReadStream<Account> slow = accounts.stream(null, 1).pause();
    Future<List<Account>> rows = collect(slow);
    slow.fetch(1);
    Future<Long> waiting = accounts.balanceOf(1);
    await(VERTX.timer(limit.toMillis() + 100));
    slow.resume();

    assertThat(await(rows)).hasSize(2);
    assertThat(await(waiting)).isEqualTo(100);
  }

  @DbTest(styles = Style.FUTURE)
  void aWriteNearItsLimitIsStoredIfAndOnlyIfItSucceeds(Db db) {
    Petrel petrel =
        Bank.with(db, builder -> builder.statementTimeout(Duration.ofMillis(10))).petrel();
    String insert =
        db.pick(
            "insert into account select ?, 'x', 0 from pg_sleep(?)",
            "insert into account select ?, 'x', sleep(?)");
    List<Integer> acknowledged = new ArrayList<>();
    for (int id = 3; id < 15; id++) {
      Future<Integer> call = petrel.mapper(FutureSql.class).update(insert, id, id * 0.002);
      await(ignore(call));
      if (call.succeeded()) {
        acknowledged.add(id);
      } else {
        failure(StatementTimeoutException.class, call);
      }
    }
    new Sessions(db).awaitNoTransaction();
    assertThat(added(db)).isEqualTo(acknowledged);
  }

  @DbTest
  void aTransactionsLimitEndsWorkThatNeverFinishes(Db db) {
    AtomicReference<Tx> handle = new AtomicReference<>();
    Future<Void> outcome =
        db.petrel()
            .transaction(
                TxOptions.defaults().timeout(SHORT),
                tx -> {
                  handle.set(tx);
                  return tx.mapper(AccountMapper.class)
                      .add(1, 5)
                      .compose(n -> Promise.<Void>promise().future());
                });

    failure(StatementTimeoutException.class, outcome);
    failure(PetrelException.class, handle.get().mapper(AccountMapper.class).add(1, 5));
    assertWhole(db);
    assertThat(balance(db, 1)).isEqualTo(100);
  }

  @DbTest
  void aTransactionsLimitStopsItsStatement(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    try (Rival rival = new Rival(db)) {
      failure(
          StatementTimeoutException.class,
          db.petrel()
              .transaction(
                  TxOptions.defaults().timeout(SHORT),
                  tx -> accounts.add(1, 5).compose(n -> accounts.add(2, 5))));
      assertThat(await(accounts.balanceOf(1))).isEqualTo(100);
    }
    assertWhole(db);
  }

  @DbTest
  void theServersOwnLockLimitIsATimeoutToo(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    try (Rival rival = new Rival(db)) {
      failure(
          StatementTimeoutException.class,
          sql.selectList("select id from account for update nowait"));
    }
  }
}
