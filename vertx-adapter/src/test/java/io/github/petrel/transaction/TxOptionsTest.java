package io.github.petrel.transaction;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.boom;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.TxOptions;
import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.TxOptions.Propagation;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TxOptionsTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  private static final TxOptions DEFAULTS = TxOptions.defaults();

  @DbTest
  void isolationDecidesWhatIsSeenAndEndsWithItsTransaction(Db db) {
    boolean serverDefault = db.pick(true, false);
    assertThat(seesLaterCommits(db, Isolation.READ_COMMITTED)).isTrue();
    assertThat(seesLaterCommits(db, Isolation.DEFAULT)).isEqualTo(serverDefault);
    assertThat(seesLaterCommits(db, Isolation.REPEATABLE_READ)).isFalse();
    assertThat(seesLaterCommits(db, Isolation.DEFAULT)).isEqualTo(serverDefault);
  }

  @DbTest(engines = Engine.MARIADB)
  void readUncommittedSeesOpenWorkAndSerializableWaitsForIt(Db db) {
    OpenTx strict = OpenTx.begin(db.petrel(), DEFAULTS.isolation(Isolation.SERIALIZABLE));
    Future<Long> read;
    try (Rival rival = new Rival(db)) {
      read = strict.accounts().balanceOf(2);
      new Sessions(db).awaitRunning("select balance");
    }
    assertThat(await(read)).isEqualTo(100);
    await(strict.commit());

    try (Rival rival = new Rival(db)) {
      OpenTx dirty = OpenTx.begin(db.petrel(), DEFAULTS.isolation(Isolation.READ_UNCOMMITTED));
      assertThat(await(dirty.accounts().balanceOf(2))).isEqualTo(7);
      await(dirty.commit());
    }
  }

  @DbTest
  void joiningAtAnotherLevelFails(Db db) {
    OpenTx open = OpenTx.begin(db.petrel(), DEFAULTS.isolation(Isolation.READ_COMMITTED));
    Function<Isolation, Future<Integer>> join =
        level ->
            open.onContext(
                () ->
                    db.petrel()
                        .transaction(DEFAULTS.isolation(level), tx -> open.accounts().add(1, 1)));
    await(join.apply(Isolation.DEFAULT));
    await(join.apply(Isolation.READ_COMMITTED));

    assertThat(failure(PetrelException.class, join.apply(Isolation.SERIALIZABLE)))
        .hasMessageContaining("SERIALIZABLE");
    open.rollBack();
  }

  @DbTest
  void readOnlyRefusesWritesAndEndsWithItsTransaction(Db db) {
    OpenTx open =
        OpenTx.begin(db.petrel(), DEFAULTS.readOnly(true).isolation(Isolation.REPEATABLE_READ));
    assertThat(await(open.accounts().balanceOf(1))).isEqualTo(100);
    assertThat(failure(PetrelException.class, open.accounts().add(1, 1)).sqlState())
        .isEqualTo("25006");

    open.rollBack();
    assertWhole(db);
  }

  @DbTest
  void independentAndOutsideWorkOutlivesTheOuterRollback(Db bank) {
    Db db = Bank.with(bank, builder -> builder.maxConnections(2));
    AccountMapper accounts = db.mapper(AccountMapper.class);
    OpenTx outer = OpenTx.begin(db).insert(3);
    Function<Propagation, Future<Integer>> insertAndFail =
        how ->
            db.petrel()
                .transaction(
                    DEFAULTS.propagation(how),
                    tx ->
                        accounts
                            .insert(Account.of(how == Propagation.OUTSIDE ? 5 : 6))
                            .compose(n -> boom()));

    await(
        outer.onContext(
            () ->
                insert(db, DEFAULTS.propagation(Propagation.INDEPENDENT), 4)
                    .compose(n -> ignore(insertAndFail.apply(Propagation.OUTSIDE)))
                    .compose(n -> ignore(insertAndFail.apply(Propagation.INDEPENDENT)))
                    .compose(n -> accounts.insert(Account.of(7)))));
    assertThat(added(db)).containsExactly(4, 5);

    await(outer.commit());
    assertThat(added(db)).containsExactly(3, 4, 5, 7);
  }

  @DbTest
  void aSecondConnectionThatCannotComeFailsAtOnce(Db db) {
    OpenTx outer = OpenTx.begin(db).insert(3);
    List<Future<Integer>> calls =
        List.of(
            outer.onContext(() -> insert(db, DEFAULTS.propagation(Propagation.INDEPENDENT), 4)),
            outer.onContext(() -> insert(db, DEFAULTS.propagation(Propagation.OUTSIDE), 5)));
    calls.forEach(
        call ->
            assertThat(failure(PoolExhaustedException.class, call))
                .hasMessageContaining("maxConnections"));

    await(outer.commit());
    assertWhole(db);
    assertThat(added(db)).containsExactly(3);
  }

  @Test
  void impossibleOptionsAreRefused() {
    assertThatThrownBy(() -> DEFAULTS.retries(-1)).hasMessageContaining("retries");
    assertThatThrownBy(() -> DEFAULTS.timeout(Duration.ZERO)).hasMessageContaining("timeout");
  }

  private static Future<Integer> insert(Db db, TxOptions options, long id) {
    return db.petrel()
        .transaction(options, tx -> tx.mapper(AccountMapper.class).insert(Account.of(id)));
  }

  private static boolean seesLaterCommits(Db db, Isolation level) {
    OpenTx open = OpenTx.begin(db.petrel(), DEFAULTS.isolation(level));
    long before = await(open.accounts().balanceOf(1));
    db.execute("update account set balance = balance + 1");
    long after = await(open.accounts().balanceOf(1));
    await(open.commit());
    return after != before;
  }
}
