package io.github.petrel.mysql;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.MARIADB;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An option means what it means to Connector/J. */
class UrlOptionsTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Items::describe);

  private static final String SECOND =
      "update item set qty = 8 where id = 1; update item set qty = #{v[0]} where id = 2";

  @DbTest(engines = MARIADB)
  void stackedStatementsNeedTheirOption(Db db) {
    Items items = db.mapper(Items.class);
    assertThat(failure(PetrelException.class, items.write(SECOND, List.of(9))))
        .hasMessageContaining("allowMultiQueries");
    failure(PetrelException.class, items.texts("select 1; drop table item", List.of()));
    assertThat(db.count("item where qty > 7")).isZero();

    Db stacking = with(db, "allowMultiQueries=true");
    stacking.actsAsStock(Items.class, mapper -> await(mapper.write(SECOND, List.of(9))));
    stacking.readsAsStock(
        Items.class, mapper -> mapper.texts("set @n = #{v[0]}; select @n; select 2", List.of(4)));
    db.reset();
    failure(PetrelException.class, stacking.mapper(Items.class).write(SECOND, List.of("nine")));
    assertThat(db.count("item where qty > 7")).as("several writes are all or nothing").isZero();
  }

  @DbTest(engines = MARIADB)
  void columnsAreReadAsTheOptionsSay(Db db) {
    db.execute(
        "create table kinds (made year, raw blob)", "insert into kinds values (2024, 'abc')");
    String sql =
        "select state, item.made, kinds.made yr, raw, unhex('41') computed from item, kinds order by id";
    for (String option :
        List.of(
            "",
            "&yearIsDateType=false",
            "&treatMysqlDatetimeAsTimestamp=true",
            "&blobsAreStrings=true",
            "&functionsNeverReturnBlobs=true")) {
      assertThat(
              with(db, "tinyInt1isBit=true" + option)
                  .readsAsStock(Items.class, items -> items.rows(sql, List.of()))
                  .get(0))
          .containsEntry("state", true);
    }
    assertThat(await(db.mapper(Items.class).rows(sql, List.of())).get(0)).containsEntry("state", 1);
  }

  @DbTest(engines = MARIADB)
  void zeroDatesAreReadAsTheOptionSays(Db db) {
    String lenient = "sessionVariables=sql_mode=''&zeroDateTimeBehavior=";
    await(
        with(db, lenient + "ROUND")
            .mapper(Items.class)
            .write("update item set day = '0000-00-00'", List.of()));
    Function<Items, Future<List<Map<String, Object>>>> read =
        items -> items.rows("select id, day from item where id = 1", List.of());
    with(db, lenient + "ROUND").readsAsStock(Items.class, read);
    with(db, lenient + "CONVERT_TO_NULL").readsAsStock(Items.class, read);
    failure(
        MappingException.class, read.apply(with(db, lenient + "EXCEPTION").mapper(Items.class)));
  }

  @DbTest(engines = MARIADB)
  void theSessionIsSetUpAsByConnectorJ(Db db) {
    for (String options :
        List.of(
            "sessionVariables=sql_mode=''",
            "sessionVariables=sql_mode=''&jdbcCompliantTruncation=false",
            "connectionCollation=utf8mb4_bin",
            "characterEncoding=utf8",
            "interactiveClient=true")) {
      with(db, options)
          .readsAsStock(
              Items.class,
              items ->
                  items.texts(
                      "select concat_ws(' ', @@sql_mode, @@collation_connection, @@wait_timeout)",
                      List.of()));
    }
    with(db, "sessionVariables=sql_mode=''&jdbcCompliantTruncation=false")
        .actsAsStock(
            Items.class,
            items -> await(items.write("update item set code = #{v[0]}", List.of("x".repeat(30)))));
  }

  @DbTest(engines = MARIADB)
  void useAffectedRowsCountsWhatChanged(Db db) {
    Function<Items, Integer> write =
        items -> await(items.write("update item set qty = 3", List.of()));
    assertThat(db.actsAsStock(Items.class, write)).isEqualTo(4);
    assertThat(with(db, "useAffectedRows=true").actsAsStock(Items.class, write)).isEqualTo(3);
  }

  @DbTest(engines = MARIADB)
  void timesAreWrittenAsTheOptionsSay(Db db) {
    Timestamp time = Timestamp.from(Instant.parse("2024-07-01T10:00:00.7Z"));
    for (String options :
        List.of(
            "connectionTimeZone=Asia/Tokyo",
            "connectionTimeZone=Asia/Tokyo&preserveInstants=false",
            "sendFractionalSeconds=false")) {
      with(db, options)
          .actsAsStock(
              Items.class,
              items -> await(items.write("update item set made = #{v[0]}", List.of(time))));
    }
  }

  @DbTest(engines = MARIADB)
  void useServerPrepStmtsGivesAllDigitsOfAFloat(Db db) {
    Db prepared = with(db, "useServerPrepStmts=true");
    for (int time = 0; time < 2; time++) {
      assertThat(prepared.readsAsStock(Items.class, items -> items.selectById(1L)).weight)
          .isEqualTo(116.397125f);
      assertThat(
              await(
                  prepared
                      .mapper(Items.class)
                      .texts("select code from item where qty = #{v[0]}", List.of(3))))
          .containsExactly("07");
    }
  }

  @DbTest(engines = MARIADB)
  void maxAllowedPacketHoldsBothWays(Db db) {
    Items items = with(db, "maxAllowedPacket=2000").mapper(Items.class);
    assertThat(
            failure(
                MappingException.class, items.texts("select #{v[0]}", List.of("x".repeat(2000)))))
        .hasMessageContaining("maxAllowedPacket");
    assertThat(failure(MappingException.class, items.texts("select repeat('x', 2001)", List.of())))
        .hasMessageContaining("maxAllowedPacket");
    assertThat(await(items.texts("select repeat('x', 1900)", List.of())).get(0)).hasSize(1900);
  }

  @DbTest(engines = MARIADB, styles = Style.FUTURE)
  void createDatabaseIfNotExistCreatesIt(Db db) {
    String name = db.database().name() + "_new";
    String url = db.database().url().replace(db.database().name(), name);
    failure(
        ConfigurationException.class, db.build(setup -> setup.petrel(builder -> builder.url(url))));
    Petrel petrel =
        await(
            db.build(
                setup ->
                    setup.petrel(
                        builder ->
                            builder.url(
                                url
                                    + (url.contains("?") ? "&" : "?")
                                    + "createDatabaseIfNotExist=true"))));
    assertThat(await(petrel.mapper(FutureSql.class).selectOne(String.class, "select database()")))
        .isEqualTo(name);
    db.execute("drop database " + name);
  }

  private static Db with(Db db, String options) {
    return db.with(setup -> setup.urlOptions(options));
  }
}
