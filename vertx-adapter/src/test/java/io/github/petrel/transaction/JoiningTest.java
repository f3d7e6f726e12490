package io.github.petrel.transaction;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.onLoop;
import static io.github.petrel.transaction.Bank.BOOM;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static io.github.petrel.transaction.Bank.boom;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.internal.vertx.MajorVersion;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Which calls belong to which transaction. */
class JoiningTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  @DbTest
  void plainMappersJoin(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    Future<Void> outcome =
        db.petrel()
            .transaction(
                tx ->
                    VERTX
                        .timer(1)
                        .compose(t -> accounts.insert(List.of(Account.of(3), Account.of(4))))
                        .compose(n -> VERTX.executeBlocking(() -> n))
                        .compose(
                            n ->
                                db.mapper(FutureSql.class)
                                    .update("delete from account where id = 1"))
                        .compose(n -> tx.mapper(AccountMapper.class).selectCount(null))
                        .map(count -> assertThat(count).isEqualTo(3))
                        .compose(checked -> boom()));

    assertThat(failure(Throwable.class, outcome)).isSameAs(BOOM);
    assertThat(db.column("select id from account order by id")).containsExactly("1", "2");
  }

  @DbTest
  void aNestedTransactionEndsWithTheOuterOne(Db db) {
    OpenTx outer = OpenTx.begin(db).insert(3);
    await(outer.onContext(() -> insertInTransaction(db, 4)));
    assertThat(added(db)).isEmpty();

    await(outer.commit());
    assertThat(added(db)).containsExactly(3, 4);
  }

  @DbTest
  void aNestedFailureDoomsTheWholeEvenIfItIsRecovered(Db db) {
    OpenTx outer = OpenTx.begin(db).insert(3);
    failure(
        IllegalStateException.class, outer.onContext(() -> db.petrel().transaction(tx -> boom())));

    assertThat(failure(PetrelException.class, outer.commit())).hasRootCause(BOOM);
    assertThat(added(db)).isEmpty();
    assertWhole(db);
  }

  @DbTest
  void transactionsAndPlainCallsOfOneContextStayApart(Db bank) {
    for (Db db : List.of(bank, Bank.with(bank, builder -> builder.maxConnections(3)))) {
      db.execute("delete from account where id > 2");
      Petrel petrel = db.petrel();
      AccountMapper accounts = db.mapper(AccountMapper.class);
      onLoop(
          () -> {
            List<Future<?>> all = new ArrayList<>();
            for (int i = 10; i < 40; i += 3) {
              int id = i;
              all.add(
                  petrel.transaction(
                      tx -> VERTX.timer(1).compose(t -> accounts.insert(Account.of(id)))));
              all.add(
                  ignore(
                      petrel.transaction(
                          tx -> accounts.insert(Account.of(id + 1)).compose(n -> boom()))));
              all.add(accounts.insert(Account.of(id + 2)));
            }
            return Future.all(all);
          });
      assertThat(added(db)).hasSize(20).noneMatch(id -> id % 3 == 2);
    }
  }

  @DbTest
  void twoPetrelsStayApartOnOneContext(Db db) {
    Petrel other = Bank.with(db, builder -> {}).petrel();
    AccountMapper ours = db.mapper(AccountMapper.class);
    AccountMapper theirs = other.mapper(AccountMapper.class);
    OpenTx open = OpenTx.begin(db);
    await(open.onContext(() -> theirs.insert(Account.of(3))));
    await(
        open.onContext(
            () ->
                other.transaction(
                    tx -> ours.insert(Account.of(4)).compose(n -> theirs.insert(Account.of(5))))));

    open.rollBack();
    assertThat(added(db)).containsExactly(3, 5);
  }

  @DbTest
  void offTheContextOnlyTheBoundMapperJoins(Db bank) {
    Db db = Bank.with(bank, builder -> builder.maxConnections(2));
    OpenTx open = OpenTx.begin(db).insert(3);
    await(db.mapper(AccountMapper.class).insert(Account.of(4)));

    open.rollBack();
    assertThat(added(db)).containsExactly(4);
  }

  @DbTest
  void theResultArrivesOnTheCallersContextOutsideTheTransaction(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    onLoop(
        () -> {
          Context caller = Vertx.currentContext();
          return insertInTransaction(db, 3)
              .map(n -> assertThat(Vertx.currentContext()).isSameAs(caller))
              .compose(same -> ignore(db.petrel().transaction(tx -> boom())))
              .map(n -> assertThat(Vertx.currentContext()).isSameAs(caller))
              .compose(same -> accounts.insert(Account.of(4)));
        });
    assertThat(added(db)).containsExactly(3, 4);
  }

  @DbTest
  void aBoundMapperAnswersOnItsCallersContext(Db db) {
    OpenTx open = OpenTx.begin(db);
    onLoop(
        () -> {
          Context caller = Vertx.currentContext();
          return open.accounts()
              .add(1, 1)
              .map(n -> assertThat(Vertx.currentContext()).isSameAs(caller));
        });
    open.rollBack();
  }

  @DbTest
  @SuppressWarnings({"deprecation", "removal"}) // Other keys must be made before Vert.x starts.
  void contextLocalsSurvive(Db db) {
    Petrel petrel = db.petrel();
    var request = MajorVersion.internal(VERTX.getOrCreateContext()).duplicate();
    request.putLocal("user", "ann");
    Function<Tx, Future<Object>> read =
        tx ->
            tx.mapper(AccountMapper.class)
                .add(1, 1)
                .map(n -> MajorVersion.internal(VERTX.getOrCreateContext()).getLocal("user"));
    Promise<Object> seen = Promise.promise();
    request.runOnContext(unused -> petrel.transaction(tx -> tx.savepoint(read)).onComplete(seen));

    assertThat(await(seen.future())).isEqualTo("ann");
  }

  @DbTest(styles = Style.UNI)
  void aUniFindsItsTransactionAtEachSubscription(Db db) {
    Uni<Integer> add = db.mapper(UniAccountMapper.class).add(1, 1);
    Uni<Integer> committed = db.petrel().transactionUni(tx -> add);
    Uni<Object> undone =
        db.petrel().transactionUni(tx -> add.chain(() -> Uni.createFrom().failure(BOOM)));
    assertThat(await(db.mapper(AccountMapper.class).balanceOf(1))).isEqualTo(100);

    await(committed);
    failure(IllegalStateException.class, future(undone));
    await(committed);
    await(add);
    assertThat(balance(db, 1)).isEqualTo(103);
  }

  private static Future<Integer> insertInTransaction(Db db, long id) {
    return db.petrel().transaction(tx -> db.mapper(AccountMapper.class).insert(Account.of(id)));
  }
}
