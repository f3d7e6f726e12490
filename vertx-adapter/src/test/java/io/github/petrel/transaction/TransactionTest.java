package io.github.petrel.transaction;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.BOOM;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertResult;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static io.github.petrel.transaction.Bank.boom;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.annotation.Version;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a transaction commits, and what it reports. */
class TransactionTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  @TableName("note")
  public static class Note {
    @TableId(type = IdType.AUTO)
    public Long id;

    public String body;
    @Version public Integer version;
  }

  public interface NoteMapper extends FutureMapper<Note> {}

  @DbTest
  void workIsSeenOnlyOnceItIsCommitted(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3).insert(4);
    assertThat(await(open.accounts().selectCount(null))).isEqualTo(4);
    assertThat(added(db)).isEmpty();

    await(open.commit());
    assertThat(added(db)).containsExactly(3, 4);
  }

  @DbTest
  void givesTheResultOfTheWork(Db db) {
    Petrel petrel = db.petrel();
    assertResult(petrel.transaction(tx -> tx.mapper(AccountMapper.class).balanceOf(1)))
        .isEqualTo(100L);
    assertResult(petrel.transaction(tx -> tx.mapper(AccountMapper.class).balanceOf(9))).isNull();
    assertResult(petrel.transaction(tx -> Future.succeededFuture("no SQL"))).isEqualTo("no SQL");
  }

  @DbTest
  void failingOrThrowingRollsBack(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    List<Function<Tx, Future<Object>>> works =
        List.of(
            tx -> accounts.add(1, 5).compose(n -> boom()),
            tx -> accounts.add(1, 5).map(n -> thrown()),
            tx -> thrown(),
            tx -> {
              accounts.add(1, 5);
              return thrown();
            });
    for (Function<Tx, Future<Object>> work : works) {
      assertThat(failure(Throwable.class, db.petrel().transaction(work))).isSameAs(BOOM);
      assertWhole(db);
      assertThat(balance(db, 1)).isEqualTo(100);
    }
  }

  @DbTest
  void workThatReturnsNullOrThrowsAnErrorRollsBack(Db db) {
    failure(RuntimeException.class, db.petrel().transaction(tx -> null));
    failure(
        LinkageError.class,
        db.petrel()
            .transaction(
                tx -> {
                  tx.mapper(AccountMapper.class).add(1, 5);
                  throw new LinkageError();
                }));
    assertWhole(db);
    assertThat(balance(db, 1)).isEqualTo(100);
  }

  @DbTest
  void aFailedStatementRollsBackWithItsOwnError(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    Future<Integer> outcome =
        db.petrel()
            .transaction(tx -> accounts.add(1, 5).compose(n -> accounts.insert(Account.of(2))));

    assertThat(failure(DuplicateKeyException.class, outcome).method()).endsWith("Mapper.insert");
    assertThat(balance(db, 1)).isEqualTo(100);
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void aSwallowedErrorIsNotReportedAsACommit(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3);
    Throwable first = failure(DuplicateKeyException.class, open.accounts().insert(Account.of(1)));

    assertThat(failure(PetrelException.class, open.commit()))
        .satisfiesAnyOf(e -> assertThat(e).isSameAs(first), e -> assertThat(e).hasCause(first));
    assertThat(added(db)).isEmpty();
    assertWhole(db);
  }

  @DbTest(engines = Engine.MARIADB)
  void mySqlGoesOnAfterAFailedStatement(Db db) {
    OpenTx open = OpenTx.begin(db).insert(3);
    failure(DuplicateKeyException.class, open.accounts().insert(Account.of(1)));

    await(open.insert(4).commit());
    assertThat(added(db)).containsExactly(3, 4);
  }

  @DbTest
  void writesAfterDdlStillRollBack(Db db) {
    OpenTx open = OpenTx.begin(db);
    await(open.tx().mapper(FutureSql.class).update("create table extra (n int)"));
    open.insert(3).rollBack();

    assertWhole(db);
    assertThat(added(db)).isEmpty();
  }

  @DbTest
  void parallelCallsRunInTheOrderOfCalling(Db db) {
    OpenTx open = OpenTx.begin(db);
    FutureSql sql = open.tx().mapper(FutureSql.class);
    await(open.accounts().add(1, 1));
    Future<?> doubled = sql.update("update account set balance = balance * ? where id = ?", 2, 1);
    await(Future.all(doubled, open.accounts().add(1, 1)));

    await(open.commit());
    assertThat(balance(db, 1)).isEqualTo(203);
  }

  @DbTest
  void noPartOfAFailedBatchIsCommitted(Db db) {
    OpenTx open = OpenTx.begin(db);
    List<Account> batch = List.of(Account.of(3), Account.of(4), Account.of(1));
    failure(DuplicateKeyException.class, open.accounts().insert(batch, 1));

    await(ignore(open.commit()));
    assertThat(added(db)).isEmpty();
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void aRefusedCommitFailsWithItsReason(Db db) {
    db.execute("create table late (n int unique deferrable initially deferred)");
    OpenTx open = OpenTx.begin(db).insert(3);
    await(open.tx().mapper(FutureSql.class).update("insert into late values (1), (1)"));

    failure(DuplicateKeyException.class, open.commit());
    assertThat(added(db)).isEmpty();
    assertWhole(db);
  }

  @DbTest
  void parallelCallsFromManyThreadsAllSucceed(Db db) {
    OpenTx open = OpenTx.begin(db);
    AccountMapper accounts = open.accounts();
    List<Future<?>> calls = new CopyOnWriteArrayList<>();
    IntStream.range(0, 40)
        .parallel()
        .forEach(
            i -> {
              calls.add(accounts.add(1, 1));
              calls.add(accounts.insert(List.of(Account.of(100 + i), Account.of(200 + i)), 1));
              calls.add(collect(accounts.stream(Wrappers.<Account>query().lt("id", 3), 1)));
            });
    await(Future.all(calls));

    await(open.commit());
    assertThat(balance(db, 1)).isEqualTo(140);
    assertThat(added(db)).hasSize(80);
  }

  @DbTest
  void callsThatTheWorkDidNotWaitForAreCommittedOrFail(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    List<Future<Integer>> calls = new CopyOnWriteArrayList<>();
    Future<Void> outcome =
        db.petrel()
            .transaction(
                tx -> {
                  calls.add(accounts.insert(Account.of(3)));
                  calls.add(
                      accounts.insert(List.of(Account.of(4), Account.of(5), Account.of(6)), 1));
                  return Future.succeededFuture();
                });
    await(ignore(outcome));
    await(ignore(Future.join(calls)));

    int acknowledged = calls.stream().filter(Future::succeeded).mapToInt(Future::result).sum();
    assertThat(added(db)).hasSize(outcome.succeeded() ? acknowledged : 0);
    assertWhole(db);
  }

  @DbTest
  void aLateCallFailsAndStaysOutOfTheNextTransaction(Db db) {
    AccountMapper plain = db.mapper(AccountMapper.class);
    OpenTx committed = OpenTx.begin(db);
    await(committed.commit());
    OpenTx rolledBack = OpenTx.begin(db);
    rolledBack.rollBack();
    OpenTx next = OpenTx.begin(db).insert(3);

    for (OpenTx ended : List.of(committed, rolledBack)) {
      List<Future<?>> calls =
          List.of(
              ended.accounts().insert(Account.of(4)),
              collect(ended.accounts().stream(null)),
              ended
                  .tx()
                  .savepoint(inner -> inner.mapper(AccountMapper.class).insert(Account.of(5))),
              ended.onContext(() -> plain.insert(Account.of(6))),
              ended.onContext(() -> db.petrel().transaction(tx -> plain.insert(Account.of(7)))));
      calls.forEach(
          call -> assertThat(failure(PetrelException.class, call)).hasMessageContaining("ended"));
    }
    await(next.commit());
    assertThat(added(db)).containsExactly(3);
  }

  @DbTest
  void aRollbackRestoresVersionsAndGeneratedIds(Db bank) {
    Db db =
        bank.with(
            setup ->
                setup
                    .mappers(NoteMapper.class)
                    .schema("create table note (id ${serial}, body varchar(9), version int)"));
    Note stored = new Note();
    stored.version = 1;
    await(db.mapper(NoteMapper.class).insert(stored));
    Note fresh = new Note();
    fresh.body = "new";

    OpenTx open = OpenTx.begin(db);
    await(open.tx().mapper(NoteMapper.class).updateById(stored));
    OpenTx kept = open.savepoint();
    await(kept.tx().mapper(NoteMapper.class).insert(fresh));
    await(kept.commit());
    OpenTx undone = open.savepoint();
    await(undone.tx().mapper(NoteMapper.class).updateById(stored));
    assertThat(stored.version).isEqualTo(3);
    undone.rollBack();
    assertThat(stored.version).isEqualTo(2);
    assertThat(fresh.id).isNotNull();

    open.rollBack();
    assertThat(stored.version).isEqualTo(1);
    assertThat(fresh.id).isNull();
  }

  private static Future<Object> thrown() {
    throw BOOM;
  }
}
