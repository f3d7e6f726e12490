package io.github.petrel.production;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.until;
import static io.github.petrel.transaction.Bank.assertResult;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.testkit.EmbeddedServer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Replicas and failover, on two MySQL or MariaDB servers of which one follows the other. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class MysqlReplicaTest {
  private static final String USER = "clerk";

  private static EmbeddedServer primary;
  private static EmbeddedServer replica;
  private static TestDatabase database;
  private static TestDatabase onReplica;

  private Petrel petrel;

  @BeforeAll
  static void start() throws SQLException {
    primary = EmbeddedServer.start(Engine.MARIADB, "server_id=1", "log_bin=binlog");
    replica = EmbeddedServer.start(Engine.MARIADB, "server_id=2", "read_only=ON");
    onReplica = replica.createDatabase();
    database = primary.createDatabase();
    // Unlike the administrator, this user cannot write to a read-only server.
    database.execute(
        Bank.TABLE,
        Bank.ROWS,
        "create user clerk identified by 'clerk'",
        "grant all on " + database.name() + ".* to clerk");
    String follow =
        "change replication source to source_host = '%s', source_port = %d, source_user = '%s', source_password = '%s', get_source_public_key = 1";
    database.execute(
        "create user follower identified by 'follower'",
        "grant replication slave on *.* to follower");
    try (Connection connection =
        DriverManager.getConnection(database.url(), database.user(), database.password())) {
      if (connection.getMetaData().getDatabaseProductVersion().contains("MariaDB")) {
        follow =
            "change master to master_host = '%s', master_port = %d, master_user = '%s', master_password = '%s', master_ssl = 0";
      }
    }
    onReplica.execute(
        follow.formatted(database.host(), primary.port(), "follower", "follower"), "start replica");
    until(
        "the replica has the user",
        () ->
            await(builder(url(replica)).build().compose(Petrel::close).map(true).otherwise(false)));
  }

  @AfterAll
  static void stop() {
    replica.close();
    primary.close();
  }

  @AfterEach
  void closePetrel() {
    await(petrel.close());
  }

  @Test
  void onlyTheViewAndReadOnlyTransactionsReadFromTheReplica() {
    petrel = await(builder(url(primary)).replica(url(replica)).build());
    AccountMapper accounts = petrel.mapper(AccountMapper.class);
    AccountMapper lagging = petrel.replica().mapper(AccountMapper.class);
    onReplica.execute("stop replica");
    await(accounts.add(1, 5));

    assertThat(await(lagging.balanceOf(1))).isEqualTo(100);
    assertThat(await(collect(lagging.stream(null)))).allMatch(row -> row.balance == 100);
    assertResult(
            petrel.transaction(TxOptions.defaults().readOnly(true), tx -> accounts.balanceOf(1)))
        .isEqualTo(100L);
    assertThat(await(accounts.balanceOf(1))).isEqualTo(105);

    onReplica.execute("start replica");
    until("the replica catches up", () -> await(lagging.balanceOf(1)) == 105);
  }

  @Test
  void aDeadReplicaIsSkippedAndLaterUsedAgain() {
    petrel = await(builder(url(primary)).replica(url(replica)).build());
    assertThat(port(petrel.replica())).isEqualTo(replica.port());
    replica.stop();
    assertThat(port(petrel.replica())).isEqualTo(primary.port());
    replica.restart();
    until("the replica is used again", () -> port(petrel.replica()) == replica.port());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void ofSeveralHostsTheWritableOneIsUsedAlsoAfterASwitch() {
    petrel = await(builder(url(replica, primary)).build());
    AccountMapper accounts = petrel.mapper(AccountMapper.class);
    assertThat(port(petrel)).isEqualTo(primary.port());

    // The old host stays up, read-only, with the pool's connection open.
    database.execute("set global read_only = on");
    onReplica.execute("stop replica", "set global read_only = off");
    assertThat(failure(PetrelException.class, accounts.add(2, 1)))
        .hasMessageContaining("read-only");
    await(petrel.transaction(tx -> accounts.add(2, 1)));
    assertThat(port(petrel)).isEqualTo(replica.port());

    replica.stop();
    until(
        "no host is writable",
        () -> !failure(ConnectionLostException.class, accounts.add(2, 1)).outcomeUnknown());
    database.execute("set global read_only = off");
    await(accounts.add(2, 1));
    assertThat(port(petrel)).isEqualTo(primary.port());
  }

  private static Petrel.Builder builder(String url) {
    return Bank.builder(VERTX, database).url(url).user(USER).password(USER).maxConnections(1);
  }

  private static String url(EmbeddedServer... servers) {
    List<String> hosts =
        Stream.of(servers).map(server -> database.host() + ":" + server.port()).toList();
    return "jdbc:mysql://" + String.join(",", hosts) + "/" + database.name();
  }

  private static int port(Petrel petrel) {
    return await(petrel.mapper(FutureSql.class).selectOne(Integer.class, "select @@port"));
  }
}
