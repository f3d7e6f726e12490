package io.github.petrel.production;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.testkit.EmbeddedServer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** MySQL's password plugins and TLS, set by the URL alone. */
@Tag("mysql")
class MysqlLoginTest {
  private static final String PASSWORD = "pässword &=% that is longer than a nonce";

  @TempDir static Path folder;
  private static EmbeddedServer server;
  private static TestDatabase database;
  private static Certificate right;
  private static Certificate wrong;
  private static final List<String> plugins =
      new ArrayList<>(List.of("caching_sha2_password", "sha256_password"));

  @BeforeAll
  static void start() throws Exception {
    right = Certificate.create(folder, "server");
    wrong = Certificate.create(folder, "other");

    try (TestDatabase shared = TestDatabase.create(Engine.MARIADB);
        Connection connection =
            DriverManager.getConnection(shared.url(), shared.user(), shared.password())) {
      if (connection.getMetaData().getDatabaseMajorVersion() < 9) {
        plugins.add("mysql_native_password");
      }
    }
    // On 8.0 the old plugin is then the default, from which the others are switched to.
    server =
        EmbeddedServer.start(
            Engine.MARIADB,
            "ssl_cert=" + right.pem(),
            "ssl_key=" + right.key(),
            "loose_mysql_native_password=ON",
            "loose_default_authentication_plugin=mysql_native_password");
    database = server.createDatabase();
    for (String plugin : plugins) {
      createUser(plugin, "with " + plugin + " by '" + PASSWORD + "'");
      createUser("no_" + plugin, "with " + plugin);
    }
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sslMode=DISABLED",
        "sslMode=DISABLED&allowPublicKeyRetrieval=false&serverRSAPublicKeyFile=KEY",
        "sslMode=PREFERRED",
        "sslMode=REQUIRED&allowPublicKeyRetrieval=false"
      })
  void eachPluginLogsInWithAColdAndAWarmCache(String options) {
    for (String plugin : plugins) {
      database.execute("flush privileges");
      for (int time = 0; time < 2; time++) {
        assertThat(ask(builder(plugin, options), "current_user()")).startsWith(plugin);
      }
      assertThat(ask(builder("no_" + plugin, options).password(""), "current_user()"))
          .startsWith("no_");
      assertThat(
              failure(
                  ConfigurationException.class, builder(plugin, options).password("guess").build()))
          .hasMessageContaining("Access denied")
          .hasMessageNotContaining("guess");
    }
  }

  @Test
  void aKeyIsNotAskedForIfTheUrlForbidsIt() {
    database.execute("flush privileges");
    assertThat(
            failure(
                ConfigurationException.class,
                builder(plugins.get(0), "sslMode=DISABLED&allowPublicKeyRetrieval=false").build()))
        .hasMessageContainingAll("TLS", "serverRSAPublicKeyFile", "allowPublicKeyRetrieval");
  }

  @Test
  void aWrongPasswordIsTriedOnce() {
    createUser("careful", "by '" + PASSWORD + "' failed_login_attempts 2 password_lock_time 1");
    failure(
        ConfigurationException.class,
        builder("careful", "sslMode=PREFERRED").password("guess").build());
    assertThat(ask(builder("careful", "sslMode=PREFERRED"), "1")).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "useSSL=true",
        "sslMode=VERIFY_CA&serverSslCert=RIGHT",
        "sslMode=VERIFY_IDENTITY&serverSslCert=RIGHT"
      })
  void connectsEncrypted(String options) {
    createUser("secure", "by '" + PASSWORD + "' require ssl");
    assertThat(ask(builder("secure", options), "1")).isEqualTo("1");
    failure(ConfigurationException.class, builder("secure", "useSSL=false").build());
  }

  @Test
  void refusesAWrongCertificateOrHostName() {
    String user = plugins.get(0);
    String byAddress = database.url() + "?sslMode=VERIFY_IDENTITY&serverSslCert=" + right.pem();
    for (Petrel.Builder builder :
        List.of(
            builder(user, "sslMode=VERIFY_CA&serverSslCert=WRONG"),
            builder(user, "").url(byAddress))) {
      assertThat(failure(PetrelException.class, builder.build()))
          .hasStackTraceContaining("SSLHandshakeException");
    }
  }

  @Test
  void onlyPreferredGoesOnWithoutTls() {
    String user = plugins.get(0);
    String unknownToTheServer =
        "&tlsVersions=TLSv1.2&tlsCiphersuites=TLS_DHE_DSS_WITH_AES_128_CBC_SHA256";
    assertThat(ask(builder(user, "sslMode=PREFERRED" + unknownToTheServer), "1")).isEqualTo("1");
    failure(PetrelException.class, builder(user, "sslMode=REQUIRED" + unknownToTheServer).build());
  }

  @Test
  void aTimeoutStopsAStatementOverTls() {
    Petrel petrel =
        await(
            builder(plugins.get(0), "sslMode=REQUIRED")
                .statementTimeout(Duration.ofMillis(500))
                .build());
    failure(StatementTimeoutException.class, petrel.mapper(AccountMapper.class).sleep(600));
    assertThat(
            await(
                petrel
                    .mapper(FutureSql.class)
                    .selectList(
                        "select id from information_schema.processlist where state = 'User sleep'")))
        .isEmpty();
    await(petrel.close());
  }

  private static void createUser(String name, String identified) {
    database.execute(
        "create user if not exists " + name + " identified " + identified,
        "grant all on " + database.name() + ".* to " + name);
  }

  private static String ask(Petrel.Builder builder, String what) {
    Petrel petrel = await(builder.build());
    return await(
        petrel
            .mapper(FutureSql.class)
            .selectOne(String.class, "select " + what)
            .eventually(petrel::close));
  }

  private static Petrel.Builder builder(String user, String options) {
    String files =
        options
            .replace("RIGHT", right.pem().toString())
            .replace("WRONG", wrong.pem().toString())
            .replace("=KEY", "=" + server.dataDirectory().resolve("public_key.pem"));
    return Bank.builder(VERTX, database)
        .url("jdbc:mysql://localhost:" + server.port() + "/" + database.name() + "?" + files)
        .user(user)
        .password(PASSWORD);
  }
}
