package io.github.petrel.transaction;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.balance;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.streams.ReadStream;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnectOptions;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

class CloseTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  @DbTest
  void runningWorkFinishesAndNewWorkIsRefused(Db bank) {
    Db db = Bank.with(bank, builder -> builder.closeTimeout(Duration.ofMinutes(10)));
    Petrel petrel = db.petrel();
    AccountMapper accounts = db.mapper(AccountMapper.class);
    long session = await(accounts.session());
    OpenTx open = OpenTx.begin(db).insert(3);
    Future<Integer> queued = accounts.insert(Account.of(4));

    Future<Void> closed = petrel.close();
    Stream.of(
            accounts.add(1, 1),
            petrel.transaction(tx -> accounts.add(1, 1)),
            collect(accounts.stream(null)))
        .forEach(
            call ->
                assertThat(failure(PetrelException.class, call)).hasMessageContaining("closed"));
    await(open.onContext(() -> petrel.transaction(nested -> accounts.insert(Account.of(5)))));
    assertThat(closed.isComplete()).isFalse();

    await(open.commit());
    await(queued);
    await(closed);
    await(petrel.close());
    assertThat(added(db)).containsExactly(3, 4, 5);
    new Sessions(db).awaitGone(session);
  }

  @DbTest
  void workThatOutlastsTheLimitIsEnded(Db bank) {
    Db db =
        Bank.with(bank, builder -> builder.maxConnections(3).closeTimeout(Duration.ofMillis(50)));
    AccountMapper accounts = db.mapper(AccountMapper.class);
    Sessions sessions = new Sessions(db);
    OpenTx idle = OpenTx.begin(db).insert(3);
    Promise<Void> reading = Promise.promise();
    Promise<Void> streamEnd = Promise.promise();
    ReadStream<Account> paused = accounts.stream(null, 1).pause().exceptionHandler(streamEnd::fail);
    paused.handler(row -> reading.complete()).fetch(1);
    await(reading.future());

    try (Rival rival = new Rival(db)) {
      Future<Integer> blocked = accounts.add(2, 5);
      String session = sessions.awaitRunning(Rival.WAITING);
      Future<Integer> queued = accounts.insert(Account.of(4));

      await(db.petrel().close());
      Stream.of(blocked, queued, idle.commit())
          .forEach(call -> failure(PetrelException.class, call));
      paused.resume();
      failure(PetrelException.class, streamEnd.future());
      sessions.awaitGone(session);
    }
    sessions.awaitNoTransaction();
    assertThat(added(db)).isEmpty();
    assertThat(balance(db, 2)).isEqualTo(100);
  }

  @DbTest(styles = Style.FUTURE)
  void aPoolThatWasHandedInStaysOpenAndClean(Db db) {
    TestDatabase database = db.database();
    SqlConnectOptions options =
        SqlConnectOptions.fromUri(
                database.url().substring("jdbc:".length()).replaceFirst("\\?.*", ""))
            .setUser(database.user())
            .setPassword(database.password());
    Pool pool = Pool.pool(VERTX, options, new PoolOptions().setMaxSize(1));
    try {
      Petrel petrel =
          await(
              Petrel.builder(VERTX)
                  .pool(pool)
                  .mappers(AccountMapper.class)
                  .closeTimeout(Duration.ofMillis(50))
                  .build());
      OpenTx.begin(petrel, TxOptions.defaults()).insert(3);
      await(petrel.close());

      await(pool.query("insert into account values (4, 'di', 0)").execute());
      assertThat(added(db)).containsExactly(4);
    } finally {
      await(pool.close());
    }
  }

  @DbTest(styles = Style.FUTURE)
  void undeployingTheVerticleThatBuiltOrUsedItDoesNotCloseIt(Db db) {
    AccountMapper accounts = onLoop(() -> db.build(setup -> {})).mapper(AccountMapper.class);
    onLoop(() -> accounts.add(1, 1));
    assertThat(await(accounts.balanceOf(1))).isEqualTo(101);
  }
}
