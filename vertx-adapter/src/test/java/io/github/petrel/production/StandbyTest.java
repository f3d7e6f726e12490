package io.github.petrel.production;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.until;
import static io.github.petrel.transaction.Bank.assertResult;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.testkit.EmbeddedServer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.github.petrel.transaction.Account;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import io.github.petrel.transaction.Relay;
import io.github.petrel.transaction.UniAccountMapper;
import io.vertx.core.Future;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Replicas and failover, on a PostgreSQL server with a streaming standby. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StandbyTest {
  private static final TxOptions READ_ONLY = TxOptions.defaults().readOnly(true);

  private static EmbeddedServer primary;
  private static EmbeddedServer standby;
  private static TestDatabase database;

  private Petrel petrel;

  @BeforeAll
  static void start() {
    primary = EmbeddedServer.start(Engine.POSTGRESQL);
    database = primary.createDatabase();
    database.execute(Bank.TABLE, Bank.ROWS);
    standby = primary.startStandby();
  }

  @AfterAll
  static void stop() {
    standby.close();
    primary.close();
  }

  @AfterEach
  void closePetrel() {
    if (petrel != null) {
      await(petrel.close());
    }
  }

  @Test
  void onlyTheViewAndReadOnlyTransactionsReadFromTheReplica() {
    build(builder -> builder.replica(url(standby)));
    AccountMapper accounts = petrel.mapper(AccountMapper.class);
    AccountMapper lagging = petrel.replica().mapper(AccountMapper.class);
    UniAccountMapper lazy = petrel.mapper(UniAccountMapper.class);
    await(
        petrel.replica().mapper(FutureSql.class).selectList("select pg_wal_replay_pause()::text"));
    until(
        "replay pauses",
        () ->
            "paused"
                .equals(ask(petrel.replica(), String.class, "pg_get_wal_replay_pause_state()")));
    await(accounts.add(1, 5));

    assertThat(await(lagging.balanceOf(1))).isEqualTo(100);
    assertThat(await(collect(lagging.stream(null)))).allMatch(row -> row.balance == 100);
    assertResult(petrel.transaction(READ_ONLY, tx -> accounts.balanceOf(1))).isEqualTo(100L);
    assertThat(await(petrel.transactionUni(READ_ONLY, tx -> lazy.selectById(1L))).balance)
        .isEqualTo(100);
    assertResult(petrel.replica().transaction(tx -> accounts.balanceOf(1))).isEqualTo(100L);

    assertThat(await(accounts.balanceOf(1))).isEqualTo(105);
    assertResult(petrel.transaction(tx -> lagging.balanceOf(1))).isEqualTo(105L);
    assertResult(
            petrel.transaction(tx -> petrel.transaction(READ_ONLY, inner -> accounts.balanceOf(1))))
        .isEqualTo(105L);
    // A standby refuses this level.
    assertResult(
            petrel.transaction(
                READ_ONLY.isolation(Isolation.SERIALIZABLE), tx -> accounts.balanceOf(1)))
        .isEqualTo(105L);

    await(
        petrel.replica().mapper(FutureSql.class).selectList("select pg_wal_replay_resume()::text"));
    until("the replica catches up", () -> await(lagging.balanceOf(1)) == 105);
  }

  @Test
  void aTransactionThatCannotBeginGivesNoAnswerAndHasNoEffect() {
    build(builder -> builder.url(url(standby)).maxConnections(1));
    FutureSql sql = petrel.mapper(FutureSql.class);
    TxOptions refused = TxOptions.defaults().isolation(Isolation.SERIALIZABLE);
    String sleeps = "select pg_sleep({0})::text";
    await(sql.selectList("select 1"));
    await(sql.selectList(sleeps, 0));

    // The first goes with BEGIN. The second would hold up the failure for an hour if it ran.
    for (Supplier<Future<?>> first :
        List.<Supplier<Future<?>>>of(
            () -> sql.selectList("select 1"), () -> sql.selectList(sleeps, 3600))) {
      assertThat(failure(PetrelException.class, petrel.transaction(refused, tx -> first.get())))
          .hasMessageContaining("serializable");
      await(sql.selectList(sleeps, 0));
    }
  }

  @Test
  void aDeadReplicaIsSkippedAndLaterUsedAgain() {
    build(builder -> builder.replica(url(standby)));
    assertThat(port(petrel.replica())).isEqualTo(standby.port());

    standby.stop();
    assertThat(port(petrel.replica())).isEqualTo(primary.port());
    assertResult(petrel.transaction(READ_ONLY, tx -> tx.mapper(AccountMapper.class).balanceOf(2)))
        .isEqualTo(100L);
    failure(PetrelException.class, petrel.replica().mapper(AccountMapper.class).add(2, 1));

    standby.restart();
    until("the replica is used again", () -> port(petrel.replica()) == standby.port());
  }

  @Test
  void readsAreSpreadOverTheReplicasThatAnswer() {
    try (Relay dead = new Relay(database)) {
      dead.down();
      build(builder -> builder.replica(dead.url()).replica(url(standby)).replica(url(primary)));

      assertThat(Stream.generate(() -> port(petrel.replica())).limit(12))
          .containsOnly(standby.port(), primary.port());
    }
  }

  @Test
  void aTimeoutStopsTheStatementOnTheReplica() {
    build(builder -> builder.replica(url(standby)).statementTimeout(Duration.ofSeconds(1)));
    failure(
        StatementTimeoutException.class, petrel.replica().mapper(AccountMapper.class).sleep(600));
    assertThat(
            ask(
                petrel.replica(),
                Integer.class,
                "count(*) from pg_stat_activity where wait_event = 'PgSleep'"))
        .isZero();
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void ofSeveralHostsTheWritableOneIsUsedAlsoAfterAPromotion() throws SQLException {
    build(builder -> builder.url(url(standby, primary)));
    AccountMapper accounts = petrel.mapper(AccountMapper.class);
    assertThat(port(petrel)).isEqualTo(primary.port());
    await(accounts.insert(Account.of(3)));

    primary.stop();
    until(
        "no host is writable",
        () -> !failure(ConnectionLostException.class, accounts.add(3, 1)).outcomeUnknown());
    onStandby("select pg_promote()");
    await(petrel.transaction(tx -> accounts.add(3, 1)));
    assertThat(port(petrel)).isEqualTo(standby.port());
    assertThat(await(accounts.balanceOf(3))).isOne();

    // A switch-over that leaves the old host up, read-only, with the pool's connection open.
    primary.restart();
    onStandby("alter system set default_transaction_read_only = on");
    onStandby("select pg_reload_conf()");
    until(
        "writes go to the other host",
        () -> {
          await(ignore(accounts.add(2, 0)));
          return port(petrel) == primary.port();
        });
  }

  private void build(Consumer<Petrel.Builder> settings) {
    Petrel.Builder builder = Bank.builder(VERTX, database).maxConnections(1);
    settings.accept(builder);
    petrel = await(builder.build());
  }

  private static String url(EmbeddedServer... servers) {
    List<String> hosts =
        Stream.of(servers).map(server -> database.host() + ":" + server.port()).toList();
    return "jdbc:postgresql://" + String.join(",", hosts) + "/" + database.name();
  }

  private static int port(Petrel petrel) {
    return ask(petrel, Integer.class, "inet_server_port()");
  }

  private static <T> T ask(Petrel petrel, Class<T> type, String what) {
    return await(petrel.mapper(FutureSql.class).selectOne(type, "select " + what));
  }

  private static void onStandby(String sql) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(url(standby), database.user(), database.password());
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
