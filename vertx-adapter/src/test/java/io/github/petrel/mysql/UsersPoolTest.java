package io.github.petrel.mysql;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.MARIADB;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Future;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlConnection;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Petrel and a user's own Vert.x code take turns on one connection. */
class UsersPoolTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Items::describe);

  private static final String HOSTILE = "\u7e17\\' or 1 -- é";

  private Pool pool;

  static Pool pool(TestDatabase database, Consumer<MySQLConnectOptions> change) {
    MySQLConnectOptions options =
        new MySQLConnectOptions()
            .setHost(database.host())
            .setPort(database.port())
            .setDatabase(database.name())
            .setUser(database.user())
            .setPassword(database.password());
    change.accept(options);
    return Pool.pool(VERTX, options, new PoolOptions().setMaxSize(1));
  }

  @AfterEach
  void close() {
    await(pool.close());
  }

  @DbTest(engines = MARIADB, styles = Style.FUTURE)
  void aModeThatTheUserSetsIsNoticed(Db db) {
    FutureSql sql = borrowing(db, options -> {});
    for (String change :
        List.of("sql_mode = 'NO_BACKSLASH_ESCAPES'", "sql_mode = ''", "names gbk")) {
      await(pool.query("set " + change).execute());
      assertThat(await(sql.selectOne(String.class, "select ?", HOSTILE))).isEqualTo(HOSTILE);
    }
    assertThat(own("@@character_set_client")).isEqualTo("gbk");
  }

  @DbTest(engines = MARIADB, styles = Style.FUTURE)
  void anAnswerThatTheUserStillWaitsForIsTheirs(Db db) {
    FutureSql sql = borrowing(db, options -> {});
    SqlConnection lease = await(pool.getConnection());
    Future<RowSet<Row>> slow = lease.query("select 'theirs', sleep(0.2)").execute();
    await(lease.close());
    assertThat(await(sql.selectOne(String.class, "select 'ours'"))).isEqualTo("ours");
    assertThat(await(slow).iterator().next().getString(0)).isEqualTo("theirs");
  }

  @DbTest(engines = MARIADB, styles = Style.FUTURE)
  void onlyTheUserMayStackStatements(Db db) {
    failure(
        PetrelException.class,
        borrowing(db, options -> {}).selectList("select 1; delete from item"));
    assertThat(db.count("item")).isEqualTo(4);
    assertThat(await(pool.query("select 1; select 2").execute()).next()).isNotNull();
  }

  @DbTest(engines = MARIADB, styles = Style.FUTURE)
  void theCollationIsThatOfConnectorJ(Db db) {
    assertThat(
            await(
                borrowing(db, options -> {})
                    .selectOne(String.class, "select @@collation_connection")))
        .isEqualTo(
            db.isMysql()
                ? db.column("select @@collation_connection").get(0)
                : "utf8mb4_general_ci");
  }

  @DbTest(engines = MARIADB, styles = Style.FUTURE)
  void aCollationOfTheUsersChoiceStays(Db db) {
    assertThat(
            await(
                borrowing(db, options -> options.setCollation("utf8mb4_general_ci"))
                    .selectOne(String.class, "select @@collation_connection")))
        .isEqualTo("utf8mb4_general_ci");
  }

  private FutureSql borrowing(Db db, Consumer<MySQLConnectOptions> change) {
    pool = pool(db.database(), change);
    Petrel petrel =
        await(
            Petrel.builder(VERTX)
                .pool(pool)
                .globalConfig(global -> global.setBanner(false))
                .build());
    return petrel.mapper(FutureSql.class);
  }

  private String own(String expression) {
    return await(pool.query("select " + expression).execute()).iterator().next().getString(0);
  }
}
