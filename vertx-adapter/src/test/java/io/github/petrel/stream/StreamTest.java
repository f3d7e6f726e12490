package io.github.petrel.stream;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static io.github.petrel.support.Await.until;
import static io.github.petrel.transaction.Bank.BOOM;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureSql;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Setup;
import io.github.petrel.testkit.Engine;
import io.github.petrel.transaction.Account;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import io.github.petrel.transaction.OpenTx;
import io.github.petrel.transaction.Rival;
import io.github.petrel.transaction.Sessions;
import io.vertx.core.Context;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.streams.ReadStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Select;
import org.junit.jupiter.api.extension.RegisterExtension;

class StreamTest {
  private static final int ROWS = 600;

  /** The sequence counts on the server, and outside transactions, the rows that a cursor made. */
  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            Bank.describe(setup);
            setup
                .mappers(Reports.class)
                .schema(setup.pick(new String[] {"create sequence made"}, new String[0]))
                .rows(
                    "insert into account select seq, concat('owner', seq), seq from "
                        + Setup.numbers(3, ROWS));
          });

  public interface Reports {
    @Select("select owner from account where id <= #{last} order by id")
    ReadStream<String> owners(long last);

    @Select("select nextval('made') from account")
    @Options(fetchSize = 7)
    ReadStream<Long> bySeven();

    @Select("select nextval('made') from account")
    ReadStream<Long> byDefault();

    @Select("select case when id < 300 then '1' else 'many' end from account order by id")
    ReadStream<Integer> unmappable();

    @Select(
        "select (select b.id from account b where b.id in (a.id, 1) and (b.id = a.id or a.id = 300)) from account a")
    ReadStream<Long> failsAtRow300();

    @Select(value = "delete from account where id > 590 returning id", affectData = true)
    ReadStream<Long> removed();

    @Select(value = "show all", databaseId = "postgresql")
    @Select(value = "show variables", databaseId = "mysql")
    ReadStream<String> settings();

    @Select("select nullif(owner, 'bob') from account")
    ReadStream<String> withANull();

    @Select("select * from nowhere")
    ReadStream<Long> invalid();
  }

  private static Wrapper<Account> upTo(int last) {
    return Wrappers.<Account>query().le("id", last).orderByAsc("id");
  }

  @DbTest
  void givesWhatStockListsAtAnyFetchSize(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    for (int rows : List.of(0, 1, 5, 6, 7, 12)) {
      assertThat(await(collect(accounts.stream(upTo(rows), 6))))
          .usingRecursiveComparison()
          .isEqualTo(await(db.stock(AccountMapper.class).selectList(upTo(rows))));
    }
    assertThat(await(collect(db.mapper(Reports.class).owners(ROWS))))
        .hasSize(ROWS)
        .isEqualTo(db.column("select owner from account order by id"));
    assertWhole(db);
  }

  @DbTest
  void deliversOnlyWhatIsAskedFor(Db db) {
    OpenTx open = OpenTx.begin(db);
    Reader<Account> reader = new Reader<>(open.accounts().stream(upTo(ROWS), 10));
    reader.take(3);
    reader.take(12);
    await(open.accounts().sleep(0.02));
    assertThat(reader.items).hasSize(15);

    reader.stream.resume();
    await(reader.end());
    assertThat(reader.items)
        .extracting(row -> row.id)
        .isEqualTo(LongStream.rangeClosed(1, ROWS).boxed().toList());
    await(open.commit());
  }

  /** MySQL makes the whole result when the cursor opens. */
  @DbTest(engines = Engine.POSTGRESQL)
  void theServerMakesOneFetchAtATime(Db bank) {
    Reports reports = Bank.with(bank, builder -> builder.fetchSize(40)).mapper(Reports.class);
    assertThat(rowsMadeForOne(bank, reports.bySeven())).isBetween(7L, 14L);
    assertThat(rowsMadeForOne(bank, reports.byDefault())).isBetween(40L, 80L);
    assertThat(rowsMadeForOne(bank, bank.mapper(Reports.class).byDefault())).isBetween(256L, 512L);
  }

  @DbTest(engines = Engine.MARIADB)
  void mySqlIsAskedForOneFetchAtATime(Db db) {
    long before = status(db, "stmt_fetch");
    Reader<Account> reader = new Reader<>(db.mapper(AccountMapper.class).stream(null, 10));
    reader.take(25);
    reader.cancel();
    assertThat(status(db, "stmt_fetch") - before).isBetween(3L, 4L);
  }

  @DbTest
  void inATransactionItSeesItsWritesAndLetsOthersRun(Db db) {
    OpenTx open = OpenTx.begin(db).insert(ROWS + 1);
    AccountMapper plain = db.mapper(AccountMapper.class);
    assertThat(await(open.onContext(() -> collect(plain.stream(null))))).hasSize(ROWS + 1);

    Reader<Account> first = new Reader<>(open.accounts().stream(upTo(9), 2));
    Reader<Account> second = new Reader<>(open.accounts().stream(upTo(9), 2));
    for (int i = 0; i < 5; i++) {
      first.take(1);
      second.take(1);
      await(open.accounts().add(1, first.items.get(i).id + second.items.get(i).id));
    }
    first.cancel();
    second.cancel();

    await(open.commit());
    assertThat(balance(db, 1)).isEqualTo(130);
  }

  @DbTest
  void aStreamThatOutlivesItsTransactionFails(Db db) {
    OpenTx open = OpenTx.begin(db);
    Reader<Account> reader = new Reader<>(open.accounts().stream(null, 5));
    reader.take(1);
    await(open.commit());

    reader.stream.resume();
    failure(PetrelException.class, reader.end());
    assertWhole(db);
  }

  @DbTest
  void endErrorAndCancelReleaseEverything(Db db) {
    everyEnding(db.mapper(Reports.class));
    long statements = openStatements(db);
    everyEnding(db.mapper(Reports.class));

    assertThat(openStatements(db)).isEqualTo(statements);
    assertWhole(db);
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void aCancelledCursorIsClosedBeforeItsTransactionEnds(Db db) {
    OpenTx open = OpenTx.begin(db);
    Reader<Account> reader = new Reader<>(open.accounts().stream(null, 5));
    Supplier<Long> cursors =
        () ->
            await(
                open.tx()
                    .mapper(FutureSql.class)
                    .selectOne(Long.class, "select count(*) from pg_cursors where name <> ''"));
    reader.take(1);
    assertThat(cursors.get()).isOne();

    reader.cancel();
    until("the cursor is closed", () -> cursors.get() == 0);
    await(open.commit());
  }

  @DbTest
  void cancellingStopsAFetchThatWaits(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    try (Rival rival = new Rival(db)) {
      Reader<Long> reader = new Reader<>(accounts.lockAll());
      reader.stream.resume();
      new Sessions(db).awaitRunning("for update");
      reader.cancel();
      assertThat(await(accounts.balanceOf(1))).isEqualTo(100);
    }
    assertWhole(db);
  }

  @DbTest
  void aStatementWithoutACursorLosesNoRow(Db db) {
    Reports reports = db.mapper(Reports.class);
    if (!db.isMysql()) { // It has no RETURNING.
      assertThat(await(collect(reports.removed()))).hasSize(10);
      assertThat(db.count("account")).isEqualTo(590);
    }
    assertThat(await(collect(reports.settings())))
        .isEqualTo(db.column(db.pick("show all", "show variables")));
    assertWhole(db);
  }

  @DbTest
  void aStreamThatNobodyReadsHoldsNothing(Db db) {
    db.mapper(AccountMapper.class).stream(null);
    assertWhole(db);
  }

  @DbTest
  void invalidSqlFailsTheStream(Db db) {
    assertThat(failure(PetrelException.class, collect(db.mapper(Reports.class).invalid())).method())
        .endsWith("Reports.invalid");
    assertWhole(db);
  }

  @DbTest
  void aBadFetchSizeFailsTheStream(Db db) {
    assertThat(
            failure(
                MappingException.class, collect(db.mapper(AccountMapper.class).stream(null, -1))))
        .hasMessageContaining("fetch");
  }

  @DbTest
  void rowsArriveOnTheCallersContext(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    Set<Context> seen = new HashSet<>();
    onLoop(
        () -> {
          seen.add(Vertx.currentContext());
          Promise<Void> end = Promise.promise();
          accounts.stream(null)
              .endHandler(end::complete)
              .exceptionHandler(end::fail)
              .handler(row -> seen.add(Vertx.currentContext()));
          return end.future().map(done -> seen.add(Vertx.currentContext()));
        });
    assertThat(seen).hasSize(1);
  }

  private static void everyEnding(Reports reports) {
    await(collect(reports.owners(ROWS)));
    failure(MappingException.class, collect(reports.withANull()));
    failure(MappingException.class, collect(reports.unmappable()));
    assertThat(failure(PetrelException.class, collect(reports.failsAtRow300())))
        .hasMessageContaining("21000");

    Reader<String> cancelled = new Reader<>(reports.owners(ROWS));
    cancelled.take(1);
    cancelled.cancel();

    Promise<Void> thrown = Promise.promise();
    reports
        .owners(ROWS)
        .exceptionHandler(thrown::fail)
        .handler(
            owner -> {
              throw BOOM;
            });
    assertThat(failure(Throwable.class, thrown.future())).isSameAs(BOOM);
  }

  private static long rowsMadeForOne(Db db, ReadStream<Long> numbers) {
    Reader<Long> reader = new Reader<>(numbers);
    reader.take(1);
    reader.cancel();
    new Sessions(db).awaitNoTransaction();
    return Long.parseLong(db.column("select nextval('made')").get(0)) - reader.items.get(0);
  }

  private static long openStatements(Db db) {
    return db.engine() == Engine.POSTGRESQL
        ? await(
            db.mapper(FutureSql.class)
                .selectOne(Long.class, "select count(*) from pg_prepared_statements"))
        : status(db, "stmt_prepare") - status(db, "stmt_close");
  }

  private static long status(Db db, String command) {
    var rows =
        await(
            db.mapper(FutureSql.class).selectList("show session status like ?", "com_" + command));
    return Long.parseLong(rows.get(0).get("Value").toString());
  }
}
