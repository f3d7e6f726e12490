package io.github.petrel.internal.config;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.internal.config.coroutines.Suspending;
import io.github.petrel.internal.config.sample.Nest;
import io.github.petrel.internal.config.sample.deep.Samples;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Logged;
import io.github.petrel.support.Setup;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What a configuration and a URL say must reach the server. */
class ConfiguredPetrelTest {
  interface NestQueries {
    Future<List<Nest>> all();
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup.schema(
                  "create table t_nest (id ${serial}, tree_name varchar(20), gone int default 0)"));

  @DbTest(styles = Style.FUTURE)
  void aConfigurationAloneBuildsAWorkingInstance(Db db) {
    JsonObject config =
        new JsonObject(
                """
                {"petrel.scan": "io.github.petrel.internal.config.sample",
                 "mybatis-plus": {"mapper-locations": "classpath*:config-test/Nest*.xml",
                   "type-aliases-package": "io.github.petrel.internal.config.sample",
                   "configuration-properties.table": "t_nest",
                   "global-config.db-config": {"id-type": "auto", "table-prefix": "t_",
                     "logic-delete-field": "gone", "logic-delete-value": 5}}}""")
            .put("spring.datasource.url", db.database().url())
            .put("spring.datasource.username", db.database().user())
            .put("spring.datasource.password", db.database().password());
    Petrel petrel = await(Petrel.builder(Await.VERTX).config(config).build());
    try {
      Nest nest = new Nest();
      nest.treeName = "oak";
      await(petrel.mapper(Samples.Nests.class).insert(nest));
      await(petrel.mapper(Samples.UniNests.class).deleteById(nest.id));
      assertThat(await(petrel.mapper(NestQueries.class).all()))
          .extracting(row -> row.id + " " + row.treeName + " " + row.gone)
          .containsExactly("1 oak 5");
      assertThat(petrel.mappers())
          .containsOnly(
              Samples.Nests.class, Samples.UniNests.class, Samples.Plain.class, NestQueries.class);
    } finally {
      await(petrel.close());
    }
  }

  @DbTest(styles = Style.FUTURE)
  void aFileAloneBuildsAWorkingInstance(Db db, @TempDir Path folder) throws IOException {
    db.execute("create table 商城_nest (id int primary key, tree_name varchar(20), gone int)");
    db.execute("insert into 商城_nest values (1, 'oak', 0)");
    Path login =
        Files.writeString(
            folder.resolve("login.properties"),
            "db.url=%s\ndb.user=%s\ndb.password=%s"
                .formatted(db.database().url(), db.database().user(), db.database().password()));
    Petrel petrel =
        await(
            Petrel.builder(Await.VERTX)
                .configFile("file:" + login)
                .configFile("classpath:config-test/application.yml", "shop")
                .build());
    try {
      assertThat(await(petrel.mapper(Samples.Nests.class).selectById(1)).treeName).isEqualTo("oak");
    } finally {
      await(petrel.close());
      db.execute("drop table 商城_nest");
    }
  }

  @DbTest(styles = Style.FUTURE)
  void aLogicDeleteFieldThatMissesIsNamed(Db db) {
    assertThat(logOfBuild(db, "gone")).doesNotContain("logic-delete-field");
    assertThat(logOfBuild(db, "deleted")).contains("logic-delete-field: no entity", "deleted");
    assertThat(logOfBuild(db, "tree_name")).contains("no entity", "misses [Nest.treeName]");
  }

  private static String logOfBuild(Db db, String field) {
    Consumer<Setup> setup =
        own ->
            own.mappers(Samples.Nests.class)
                .globalConfig(global -> global.getDbConfig().setLogicDeleteField(field));
    return Logged.during(() -> await(await(db.build(setup)).close()));
  }

  @DbTest(styles = Style.FUTURE)
  void aSuspendFunctionIsToldWhatToWrite(Db db) {
    Db scanned = db.with(setup -> setup.petrel(b -> b.scan(Suspending.class.getPackageName())));
    assertThat(Logged.during(scanned::petrel)).contains("Suspending.count", "suspend", "coAwait");
    assertThatThrownBy(() -> scanned.mapper(Suspending.class).count(1, null))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("Suspending.count", "suspend", "coAwait");
  }

  @DbTest(styles = Style.FUTURE)
  void theUrlsZoneSchemaAndVariablesReachTheSession(Db db) {
    String url =
        db.database().url()
            + (db.database().url().contains("?") ? "&" : "?")
            + db.pick(
                "currentSchema=pg_catalog&options=-c%20TimeZone=Asia/Tokyo",
                "serverTimezone=GMT%2B9&forceConnectionTimeZoneToSession=true"
                    + "&sessionVariables=div_precision_increment=7");
    FutureSql sql =
        db.with(setup -> setup.petrel(builder -> builder.url(url))).mapper(FutureSql.class);
    String setting = db.pick("select current_schema()::text", "select @@div_precision_increment");
    String epoch = db.pick("select to_timestamp(0)::timestamp", "select from_unixtime(0)");
    assertThat(await(sql.selectOne(String.class, setting))).isEqualTo(db.pick("pg_catalog", "7"));
    assertThat(await(sql.selectOne(String.class, epoch)))
        .startsWith(db.pick("1970-01-01 01:00", "1970-01-01 09:00"));
    assertThat(await(sql.selectOne(Instant.class, epoch))).isEqualTo(Instant.EPOCH);
  }

  @DbTest(styles = Style.FUTURE)
  void aBadValueFailsTheBuild(Db db) {
    JsonObject config =
        new JsonObject().put("mybatis-plus.global-config.db-config.id-type", "serial");
    assertThat(
            failure(
                ConfigurationException.class,
                db.build(setup -> setup.petrel(b -> b.config(config)))))
        .hasMessageContainingAll("id-type", "serial");
  }
}
