package io.github.petrel.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.annotation.FieldStrategy;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.internal.config.sample.Nest;
import io.github.petrel.internal.config.sample.deep.Samples;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.ibatis.scripting.defaults.RawLanguageDriver;
import org.apache.ibatis.type.JdbcType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigReaderTest {
  private static final ThreadLocal<Long> TENANT = new ThreadLocal<>();

  private final Settings settings = new Settings();
  private final List<String> warnings = new ArrayList<>();
  private final MybatisConfiguration configuration = new MybatisConfiguration();
  private final GlobalConfig global = GlobalConfigUtils.defaults();

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {"spring": {"datasource": {"url": "mysql://db/s", "username": "ann", "password": 1234,
           "driver-class-name": "x", "hikari": {"maximum-pool-size": 3}}},
         "mybatis-plus": {"mapper-locations": ["a/*.xml", "b/*.xml"],
           "configuration": {"map-underscore-to-camel-case": false},
           "global-config": {"sequence": {"worker-id": 9}, "db-config": {"id-type": "assign_uuid",
             "table-prefix": "t_", "update-strategy": "not-empty", "logic-delete-value": 2}}}}""",
        """
        {"\\uFEFFdatasource.jdbcUrl": "mysql://db/s ", "datasource.user": "ann",
         "datasource.password": "1234", "datasource.druid.maxActive": "3",
         "mybatisPlus.mapperLocations[1]": "b/*.xml", "mybatisPlus.mapperLocations[0]": "a/*.xml",
         "mybatisPlus.configuration.mapUnderscoreToCamelCase": "FALSE ",
         "mybatisPlus.globalConfig.sequence.workerId": "9",
         "mybatisPlus.globalConfig.dbConfig": {"idType": "AssignUuid", "tablePrefix": "t_",
           "updateStrategy": "NOT_EMPTY", "logicDeleteValue": "2", "schema": ""}}""",
        """
        {"host": "db", "petrel": {"url": "mysql://${host}/${no.such.name:s}", "user": "ann",
           "password": "1234", "max_connections": 3},
         "MYBATIS_PLUS.mapper_locations": "a/*.xml, b/*.xml",
         "mybatis-plus.configuration.map-underscore-to-camel-case": "off",
         "mybatis-plus": {"global-config.sequence.worker-id": 9, "global-config.db-config": {
           "id-type": "ASSIGN_UUID", "table-prefix": "t_", "update-strategy": "not_empty",
           "logic-delete-value": 2, "schema": null}}}"""
      })
  void everySpellingGivesTheSameSettings(String json) {
    read(json);
    assertThat(List.of(settings.url, settings.user, settings.password))
        .containsExactly("mysql://db/s", "ann", "1234");
    assertThat(settings.maxConnections).isEqualTo(3);
    assertThat(settings.mapperLocations).containsExactly("a/*.xml", "b/*.xml");
    assertThat(configuration.isMapUnderscoreToCamelCase()).isFalse();
    assertThat(global.getSequence().getWorkerId()).isEqualTo(9);
    assertThat(global.getDbConfig())
        .extracting("idType", "tablePrefix", "updateStrategy", "logicDeleteValue", "schema")
        .containsExactly(IdType.ASSIGN_UUID, "t_", FieldStrategy.NOT_EMPTY, "2", null);
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsPetrelsOwnBlock() {
    read(
        """
        {"petrel": {"statement-timeout": "2s", "acquire-timeout": 250, "close-timeout": "PT1M",
          "time-zone": "Asia/Tokyo", "coalesce-reads": true, "fetch-size": 5, "scan": "a.b; a.c",
          "replicas": "jdbc:postgresql://a,b/s, postgresql://c/s",
          "tenancy": {"column": "shop_id", "shared-tables": ["country"]}}}""");
    assertThat(List.of(settings.statementTimeout, settings.acquireTimeout, settings.closeTimeout))
        .containsExactly(Duration.ofSeconds(2), Duration.ofMillis(250), Duration.ofMinutes(1));
    assertThat(settings)
        .extracting(
            "timeZone", "coalesceReads", "fetchSize", "tenantColumn", "sharedTables", "scan")
        .containsExactly(
            ZoneId.of("Asia/Tokyo"), true, 5, "shop_id", List.of("country"), List.of("a.b", "a.c"));
    assertThat(settings.replicas).containsExactly("jdbc:postgresql://a,b/s", "postgresql://c/s");
  }

  @Test
  void theBuilderWinsOverALaterFileWhichWinsOverAnEarlierOne() {
    settings.url = "postgresql://bob:own@db/s";
    settings.fetchSize = 1;
    settings.globalConfig.add(target -> target.getDbConfig().setTablePrefix("builder_"));
    settings.config.add(new JsonObject().put("petrel.max-wait-queue", 1));
    read(
        """
        {"spring.datasource": {"url": "mysql://x/s", "username": "ann", "password": "${unset.name}"},
         "petrel": {"fetch-size": 2, "maxWaitQueue": 2},
         "mybatis-plus.global-config.db-config.table-prefix": "file_"}""");
    assertThat(settings)
        .extracting("url", "user", "password", "fetchSize", "maxWaitQueue")
        .containsExactly("postgresql://bob:own@db/s", null, null, 1, 2);
    assertThat(global.getDbConfig().getTablePrefix()).isEqualTo("builder_");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({", postgresql://db/s", "postgresql://own/s, postgresql://own/s"})
  void hikarisDriverPropertiesReachTheUrl(String builderUrl, String start) {
    settings.url = builderUrl;
    read(
        """
        {"spring.datasource": {"url": "postgresql://db/s",
          "hikari.data-source-properties": {"sslmode": "verify-full", "options": "-c a=b"}}}""");
    assertThat(settings.url).isEqualTo(start + "?sslmode=verify-full&options=-c+a%3Db");
  }

  @Test
  void noBreakSpacesAreBlanksAndUtf16IsRefused() {
    read("{\"petrel.scan\u00A0\": \"a.b,\u00A0a.c\"}");
    assertThat(settings.scan).containsExactly("a.b", "a.c");
    assertThatThrownBy(() -> read(JsonObject.of("p\0e\0t\0", "").encode()))
        .hasMessageContaining("UTF-16");
  }

  @Test
  void textThatVertxConfigGarbledIsNamed() {
    read("{\"spring.datasource.password\": \"zo\u00C3\u00AB\", \"petrel.user\": \"zo\u00EB\"}");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("[spring.datasource.password]", "configFile");
  }

  @Test
  void aJsonObjectKeepsTheFirstReleasesRules() {
    settings.config.add(
        JsonObject.of(
            "db.host", "own",
            "spring.datasource.url", "mysql://${db.host}/s",
            "spring.datasource.password", "\\${db.host}${a b}",
            "spring.datasource.dynamic.datasource.master.url", "mysql://other/s"));
    ConfigReader.apply(settings, new Environment(Map.of("DB_HOST", "env")), warnings::add);
    assertThat(settings)
        .extracting("url", "password")
        .containsExactly("mysql://own/s", "\\own${a b}");
    assertThat(warnings).singleElement().asString().contains("master.url");
  }

  @ParameterizedTest
  @CsvSource({
    "30_000, PT30S",
    "1d, PT24H",
    "PT1M30S, PT90S",
    "pt0.5s, PT0.5S",
    "1500us, PT0.0015S"
  })
  void takesSpringsDurations(String text, Duration duration) {
    read(JsonObject.of("petrel.max-lifetime", text).encode());
    assertThat(settings.maxLifetime).isEqualTo(duration);
  }

  @ParameterizedTest
  @CsvSource({", mysql://m/s, ann, 7", "orders, mysql://o/s, , 3", "slave, mysql://s1/s, , 3"})
  void usesTheDynamicPrimary(String primary, String url, String user, int size) {
    settings.config.add(new JsonObject().put("spring.datasource.dynamic.primary", primary));
    read(
        """
        {"spring.datasource.dynamic": {"strict": true, "hikari.max-pool-size": 3, "datasource": {
          "slave_1.url": "mysql://s1/s", "slave_2.url": "mysql://s2/s", "orders.url": "mysql://o/s",
          "master": {"url": "mysql://m/s", "username": "ann", "hikari.maximum-pool-size": 7}}}}""");
    assertThat(settings)
        .extracting("url", "user", "maxConnections")
        .containsExactly(url, user, size);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("slave_2.url")
        .doesNotContain("strict");
  }

  @Test
  void aPrimaryThatIsNotThereIsNamed() {
    assertThatThrownBy(() -> read("{\"spring.datasource.dynamic.datasource.main.url\": \"x\"}"))
        .hasMessageContainingAll("spring.datasource.dynamic.primary", "[main]", "master");
  }

  @Test
  void anUnquotedNullIsTheLiveValueOfADeleteFlag() {
    read("{\"mybatis-plus.global-config.db-config.logic-not-delete-value\": null}");
    assertThat(global.getDbConfig().getLogicNotDeleteValue()).isEqualTo("null");
  }

  @Test
  void registersThePackagesAliasesAndHandlers() {
    read(
        """
        {"mybatis-plus": {"type-aliases-package": "io.github.petrel.*.config.sample",
          "type-handlers-package": "io.github.petrel.internal.config.sample"}}""");
    assertThat(configuration.getTypeAliasRegistry().resolveAlias("nest")).isEqualTo(Nest.class);
    assertThat(configuration.getTypeHandlerRegistry().getTypeHandler(Locale.class))
        .isInstanceOf(Samples.LocaleHandler.class);
  }

  @Test
  void readsTheConfigLocationBeneathTheKeys() {
    read(
        """
        {"mybatis-plus": {"config-location": "classpath:config-test/mybatis-config.xml",
          "configuration-properties": {"rows": 50}, "configuration.call-setters-on-nulls": false}}""");
    assertThat(configuration)
        .extracting(
            "defaultStatementTimeout", "defaultFetchSize", "callSettersOnNulls", "jdbcTypeForNull")
        .containsExactly(7, 50, false, JdbcType.NULL);
    assertThat(configuration.getVariables()).containsEntry("seconds", "7");
    assertThat(configuration.getTypeHandlerRegistry().hasTypeHandler(Nest.class)).isTrue();
    assertThat(configuration.getInterceptors()).hasSize(1);
    assertThat(settings.mappers).containsExactly(Samples.Plain.class);
    assertThat(settings.mapperLocations).containsExactly("config-test/NestQueries.xml");
  }

  @Test
  void readsThePoolsLifetimesAndTheRequestState() {
    read(
        """
        {"spring.datasource.hikari": {"max-lifetime": 60000, "idle-timeout": 5000},
         "petrel": {"exact-values": true, "propagate": "%s.TENANT"}}"""
            .formatted(getClass().getName()));
    assertThat(settings)
        .extracting("maxLifetime", "idleTimeout", "exactValues")
        .containsExactly(Duration.ofMinutes(1), Duration.ofSeconds(5), true);
    assertThat(settings.locals).singleElement().extracting("key").isSameAs(TENANT);
  }

  @Test
  void aSettingMayNameAnAliasOfItsFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("config.xml"),
            """
            <!DOCTYPE configuration PUBLIC "-//mybatis.org//DTD Config 3.0//EN" "https://mybatis.org/dtd/mybatis-3-config.dtd">
            <configuration>
              <settings><setting name="defaultScriptingLanguage" value="plain"/></settings>
              <typeAliases><typeAlias alias="plain" type="%s"/></typeAliases>
            </configuration>"""
                .formatted(RawLanguageDriver.class.getName()));
    read(JsonObject.of("mybatis-plus.config-location", "file:" + file).encode());
    assertThat(configuration.getDefaultScriptingLanguageInstance())
        .isInstanceOf(RawLanguageDriver.class);
  }

  @Test
  void unknownKeysAreNamedWithoutTheirValues() {
    read(
        """
        {"server.port": 80, "spring.datasource.pasword": "s3cret",
         "mybatis-plus": {"global-config": {"db-config": {"idTyp": "auto"}, "id-type": "auto"}}}""");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains(
            "mybatis-plus.global-config.db-config.idTyp",
            "mybatis-plus.global-config.id-type",
            "pasword")
        .doesNotContain("s3cret", "server.port");
  }

  @ParameterizedTest
  @CsvSource({
    "mybatis-plus.global-config.db-config.id-type, id_worker, ASSIGN_ID",
    "mybatis-plus.global-config.sql-injector, java.lang.String, ISqlInjector",
    "mybatis-plus.configuration.map-underscore-to-camel-case, ture, true or false",
    "mybatis-plus.configuration.log-impl, org.apache.ibatis.logging.StdOut, Log class",
    "mybatis-plus.config-location, classpath:none.xml, none.xml",
    "mybatis-plus.config-location, config-test/NestQueries.xml, <configuration>",
    "mybatis-plus, auto, block",
    "spring.datasource.hikari.maximum-pool-size, 2.5, whole number",
    "spring.datasource.password, ${NO_SUCH_VARIABLE}, NO_SUCH_VARIABLE",
    "mybatis-plus.global-config.db-config.logic-delete-value, gel\uFFFDscht, UTF-8",
    "petrel.url, ${petrel.url}, circle",
    "petrel.statement-timeout, -5s, duration",
    "petrel.time-zone, Mars, time zone",
    "petrel.propagate, java.lang.System.out, ThreadLocal",
    "petrel.propagate, nowhere, one of its fields",
    "petrel.tenancy.shared-tables, country, petrel.tenancy.column"
  })
  void aBadValueIsNamedWithItsKey(String key, String value, String hint) {
    assertThatThrownBy(() -> read(new JsonObject().put(key, value).encode()))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith(key + ": ")
        .hasMessageContaining(hint);
  }

  private void read(String json) {
    settings.config.add(new JsonObject(json));
    ConfigReader.apply(settings, new Environment(Map.of()), warnings::add);
    settings.configuration.forEach(change -> change.accept(configuration));
    settings.globalConfig.forEach(change -> change.accept(global));
  }
}
