package io.github.petrel.production;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.until;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureSql;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.Engine;
import io.github.petrel.transaction.Account;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import io.github.petrel.transaction.Rival;
import io.github.petrel.transaction.Sessions;
import io.github.petrel.transaction.UniAccountMapper;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Eight connections of Petrel's share two of the server's. Run with {@code -Ppgbouncer}. */
@Tag("pgbouncer")
class PgBouncerTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  @TempDir Path folder;
  private PgBouncer bouncer;

  @AfterEach
  void stop() throws IOException {
    bouncer.close();
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void statementsTransactionsAndStreamsRunSideBySide(Db bank) throws IOException {
    Db db = through(bank);
    AccountMapper accounts = db.mapper(AccountMapper.class);
    List<Future<?>> calls = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      long id = 100 + 3L * i;
      calls.add(
          accounts
              .insert(Account.of(id, "owner" + id))
              .compose(n -> accounts.selectById(id))
              .map(row -> assertThat(row.owner).isEqualTo("owner" + id)));
      calls.add(accounts.insert(List.of(Account.of(id + 1), Account.of(id + 2))));
      calls.add(
          db.petrel()
              .transaction(
                  tx ->
                      accounts
                          .add(1, -1)
                          .compose(
                              n -> ignore(tx.savepoint(inner -> accounts.insert(Account.of(1)))))
                          .compose(undone -> accounts.add(2, 1))));
      calls.add(
          collect(accounts.stream(Wrappers.<Account>query().lt("id", 3), 1))
              .map(rows -> assertThat(rows.get(0).balance + rows.get(1).balance).isEqualTo(200)));
    }
    await(Future.all(calls));

    assertThat(added(db)).hasSize(90);
    assertThat(balance(db, 2)).isEqualTo(130);
    assertWhole(db);
    assertThat(
            await(
                db.mapper(FutureSql.class)
                    .selectOne(Long.class, "select count(*) from pg_prepared_statements")))
        .isZero();
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void theTimeZoneAndTimeoutsReachTheServer(Db bank) throws IOException {
    Db db = through(bank);
    assertThat(await(db.mapper(FutureSql.class).selectOne(String.class, "show timezone")))
        .isEqualTo(java.time.ZoneId.systemDefault().getId());
    try (Rival rival = new Rival(db)) {
      failure(
          StatementTimeoutException.class, db.mapper(AccountMapper.class).addWithinASecond(2, 1));
      assertThat(new Sessions(db).running(Rival.WAITING)).isEmpty();
    }
    assertWhole(db);
  }

  @DbTest(engines = Engine.POSTGRESQL, styles = Style.UNI)
  void cancellingStopsTheStatementAndSparesPgBouncer(Db bank) throws IOException {
    Db db = through(bank);
    Sessions sessions = new Sessions(db);
    try (Rival rival = new Rival(db)) {
      for (int round = 0; round < 10; round++) {
        Cancellable call = db.mapper(UniAccountMapper.class).add(2, 1).subscribe().with(n -> {});
        sessions.awaitRunning(Rival.WAITING);
        call.cancel();
        until("the statement stops", () -> sessions.running(Rival.WAITING).isEmpty());
      }
    }
    assertWhole(db);
  }

  private Db through(Db bank) throws IOException {
    bouncer = new PgBouncer(bank.database(), folder);
    return Bank.with(
        bank, builder -> builder.url(bouncer.url()).transactionPooling(true).maxConnections(8));
  }
}
