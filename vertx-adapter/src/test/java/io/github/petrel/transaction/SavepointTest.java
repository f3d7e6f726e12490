package io.github.petrel.transaction;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.BOOM;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static io.github.petrel.transaction.Bank.boom;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Tx;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;

class SavepointTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  @DbTest
  void workAroundARecoveredSavepointCommits(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    Function<Tx, Future<Integer>> clash =
        inner -> accounts.insert(Account.of(4)).compose(n -> accounts.insert(Account.of(1)));
    await(
        db.petrel()
            .transaction(
                tx ->
                    accounts
                        .insert(Account.of(3))
                        .compose(n -> tx.savepoint(clash))
                        .recover(
                            e -> {
                              assertThat(e).isInstanceOf(DuplicateKeyException.class);
                              return accounts.insert(Account.of(5));
                            })));

    assertThat(added(db)).containsExactly(3, 5);
  }

  @DbTest
  void savepointsNest(Db db) {
    OpenTx open = OpenTx.begin(db);
    OpenTx kept = open.savepoint().insert(3);
    kept.savepoint().insert(4).rollBack();
    await(kept.insert(5).commit());
    OpenTx undone = open.savepoint().insert(6);
    await(undone.savepoint().insert(7).commit());
    undone.rollBack();

    await(open.commit());
    assertThat(added(db)).containsExactly(3, 5);
  }

  @DbTest
  void otherCallsWaitAndAreNotUndoneWithIt(Db db) {
    OpenTx open = OpenTx.begin(db);
    OpenTx savepoint = open.savepoint().insert(3);
    Future<Integer> beside = open.accounts().insert(Account.of(4));
    savepoint.insert(5);
    assertThat(beside.isComplete()).isFalse();

    savepoint.rollBack();
    await(beside);
    await(open.commit());
    assertThat(added(db)).containsExactly(4);
  }

  @DbTest
  void parallelSavepointsUndoOnlyTheirOwnWork(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    Function<Integer, Future<Integer>> keepEven =
        id ->
            accounts.insert(Account.of(id)).compose(n -> id % 2 == 0 ? accounts.add(1, 1) : boom());
    await(
        db.petrel()
            .transaction(
                tx ->
                    Future.all(
                        IntStream.range(3, 11)
                            .mapToObj(id -> ignore(tx.savepoint(inner -> keepEven.apply(id))))
                            .toList())));

    assertThat(added(db)).containsExactly(4, 6, 8, 10);
    assertThat(balance(db, 1)).isEqualTo(104);
  }

  @DbTest
  void theOuterHandleWorksInsideTheSavepointsChain(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3);
    Future<Void> savepoint =
        open.tx().savepoint(inner -> open.accounts().insert(Account.of(4)).compose(n -> boom()));

    assertThat(failure(Throwable.class, savepoint)).isSameAs(BOOM);
    await(open.commit());
    assertThat(added(db)).containsExactly(3);
  }

  @DbTest
  void aThrowOrANestedFailureEndsOnlyTheSavepoint(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3);
    List<Function<Tx, Future<Object>>> works =
        List.of(
            inner -> db.petrel().transaction(nested -> boom()),
            inner -> {
              inner.mapper(AccountMapper.class).insert(Account.of(4));
              throw BOOM;
            });
    works.forEach(work -> failure(IllegalStateException.class, open.tx().savepoint(work)));

    await(open.commit());
    assertThat(added(db)).containsExactly(3);
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void anErrorSwallowedInsideFailsTheSavepoint(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3);
    OpenTx savepoint = open.savepoint().insert(4);
    failure(DuplicateKeyException.class, savepoint.accounts().insert(Account.of(1)));
    failure(PetrelException.class, savepoint.commit());

    await(open.insert(5).commit());
    assertThat(added(db)).containsExactly(3, 5);
  }

  @DbTest
  void anEndedSavepointRefusesCalls(Db db) {
    OpenTx open = OpenTx.begin(db);
    OpenTx savepoint = open.savepoint();
    savepoint.rollBack();
    failure(PetrelException.class, savepoint.accounts().insert(Account.of(3)));

    await(open.commit());
    assertThat(added(db)).isEmpty();
  }

  @DbTest
  void aRollbackDoesNotWaitForAnOpenSavepoint(Db db) {
    OpenTx open = OpenTx.begin(db);
    OpenTx savepoint = open.savepoint().insert(3);
    Future<Integer> waiting = open.accounts().insert(Account.of(4));

    open.rollBack();
    failure(PetrelException.class, waiting);
    assertThat(failure(Throwable.class, savepoint.commit())).isSameAs(BOOM);
    assertWhole(db);
    assertThat(added(db)).isEmpty();
  }
}
