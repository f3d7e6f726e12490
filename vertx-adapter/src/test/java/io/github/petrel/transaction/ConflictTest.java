package io.github.petrel.transaction;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.RetryableConflictException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Deadlocks, serialization failures and retries. */
class ConflictTest {
  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            Bank.describe(setup);
            setup.schema(
                setup.pick(
                    "do $$ begin execute format('alter database %I set deadlock_timeout = 20',"
                        + " current_database()); end $$",
                    "do 0"));
          });

  private static final TxOptions RETRY = TxOptions.defaults().retries(2);

  private final AtomicInteger attempts = new AtomicInteger();

  @DbTest
  void nothingRunsAfterADeadlock(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3);
    await(open.accounts().add(1, 5));
    try (Rival rival = new Rival(db)) {
      rival.cross();
      Future<Integer> victim = open.accounts().add(2, 5);
      Future<Integer> queued = open.accounts().insert(Account.of(4));

      failure(RetryableConflictException.class, victim);
      failure(PetrelException.class, queued);
      failure(PetrelException.class, open.accounts().insert(Account.of(5)));
      failure(RetryableConflictException.class, open.commit());
    }
    assertWhole(db);
    assertThat(added(db)).isEmpty();
    assertThat(balance(db, 1)).isEqualTo(100);
  }

  @DbTest
  void aStreamsDeadlockEndsTheTransaction(Db db) {
    OpenTx open = OpenTx.begin(db);
    await(open.accounts().add(1, 5));
    try (Rival rival = new Rival(db)) {
      rival.cross();
      Future<?> rows = collect(open.accounts().lockAll());
      await(ignore(rows));
      Future<?> commit = open.commit();

      failure(RetryableConflictException.class, commit);
      failure(RetryableConflictException.class, rows);
    }
  }

  @DbTest(engines = Engine.MARIADB)
  void theRestOfABatchDoesNotRunAfterADeadlock(Db db) {
    OpenTx open = OpenTx.begin(db);
    db.execute("insert into account values (3, 'cy', 100)");
    await(open.accounts().add(1, 5));
    try (Rival rival = new Rival(db)) {
      rival.cross();
      failure(
          RetryableConflictException.class,
          open.accounts().updateById(List.of(Account.of(2), Account.of(3))));
      open.rollBack();
    }
    assertThat(balance(db, 3)).isEqualTo(100);
  }

  @DbTest(engines = Engine.MARIADB)
  void aSavepointCannotRecoverFromMySqlsDeadlock(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3);
    await(open.accounts().add(1, 5));
    try (Rival rival = new Rival(db)) {
      rival.cross();
      failure(
          RetryableConflictException.class,
          open.tx().savepoint(inner -> inner.mapper(AccountMapper.class).add(2, 5)));
      failure(PetrelException.class, open.accounts().insert(Account.of(4)));
      failure(RetryableConflictException.class, open.commit());
    }
    assertThat(added(db)).isEmpty();
  }

  @DbTest
  void aDeadlockedTransactionRunsAgainAndIsStoredOnce(Db db) {
    Promise<Void> locked = Promise.promise();
    Promise<Void> crossed = Promise.promise();
    try (Rival rival = new Rival(db)) {
      Future<Integer> outcome =
          db.petrel()
              .transaction(
                  RETRY,
                  tx -> {
                    attempts.incrementAndGet();
                    AccountMapper accounts = tx.mapper(AccountMapper.class);
                    return accounts
                        .add(1, -5)
                        .onSuccess(n -> locked.tryComplete())
                        .compose(n -> crossed.future())
                        .compose(go -> accounts.add(2, 5));
                  });
      await(locked.future());
      rival.cross();
      crossed.complete();
      await(outcome);
    }
    assertThat(attempts).hasValue(2);
    assertThat(List.of(balance(db, 1), balance(db, 2))).containsExactly(95L, 105L);
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void aSerializationFailureAtCommitIsRetried(Db db) {
    Petrel petrel = Bank.with(db, builder -> builder.maxConnections(2)).petrel();
    TxOptions serializable = RETRY.isolation(Isolation.SERIALIZABLE);
    OpenTx winner = OpenTx.begin(petrel, serializable);
    await(winner.accounts().balanceOf(1));
    await(winner.accounts().add(2, 1));

    await(
        petrel.transaction(
            serializable,
            tx -> {
              AccountMapper accounts = tx.mapper(AccountMapper.class);
              return accounts
                  .balanceOf(2)
                  .compose(seen -> accounts.add(1, seen))
                  .compose(
                      n ->
                          attempts.incrementAndGet() == 1
                              ? winner.commit()
                              : Future.succeededFuture());
            }));

    assertThat(attempts).hasValue(2);
    assertThat(balance(db, 1)).isEqualTo(201);
  }

  @DbTest
  void retriesAreBoundedAndLeftToTheOutermostTransaction(Db db) {
    Petrel petrel = db.petrel();
    failure(
        RetryableConflictException.class,
        petrel.transaction(RETRY, outer -> petrel.transaction(RETRY, inner -> conflict(db))));
    assertThat(attempts).hasValue(3);
    assertWhole(db);
  }

  @DbTest
  void onlyConflictsAreRetriedAndOnlyOnRequest(Db db) {
    failure(RetryableConflictException.class, db.petrel().transaction(tx -> conflict(db)));
    failure(
        DuplicateKeyException.class,
        db.petrel()
            .transaction(
                RETRY,
                tx -> {
                  attempts.incrementAndGet();
                  return tx.mapper(AccountMapper.class).insert(Account.of(1));
                }));
    assertThat(attempts).hasValue(2);
  }

  private Future<Integer> conflict(Db db) {
    attempts.incrementAndGet();
    return db.mapper(FutureSql.class)
        .update(
            db.pick(
                "do $$ begin raise exception using errcode = '40001'; end $$",
                "signal sqlstate '40001' set mysql_errno = 1213"));
  }
}
