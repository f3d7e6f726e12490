package io.github.petrel.production;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.ignore;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.testkit.EmbeddedServer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import io.vertx.core.Future;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SCRAM login and TLS on PostgreSQL, set by the URL alone. */
class TlsTest {
  private static final String PASSWORD = "pässword &=%";

  @TempDir static Path folder;
  private static EmbeddedServer server;
  private static TestDatabase database;
  private static Certificate right;
  private static Certificate wrong;
  private static Future<Petrel> beforeTls;

  @BeforeAll
  static void start() throws Exception {
    server = EmbeddedServer.start(Engine.POSTGRESQL);
    database = server.createDatabase();
    database.execute("create user secure password '" + PASSWORD + "'");
    beforeTls = builder("jdbc:postgresql://localhost", "sslmode=require").build();
    await(ignore(beforeTls));

    right = Certificate.create(server.dataDirectory(), "server");
    wrong = Certificate.create(folder, "other");
    database.execute("alter system set ssl = on");
    Files.write(
        server.dataDirectory().resolve("pg_hba.conf"),
        List.of(
            "hostssl all secure 127.0.0.1/32 scram-sha-256",
            "host all " + database.user() + " 127.0.0.1/32 scram-sha-256"));
    server.restart();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:postgresql://localhost, sslmode=verify-full&sslrootcert=RIGHT",
    "postgresql://localhost, sslmode=verify-full&sslrootcert=RIGHT",
    "jdbc:postgresql://localhost, ssl=true&sslrootcert=RIGHT",
    "jdbc:postgresql://127.0.0.1, sslmode=verify-ca&sslrootcert=RIGHT",
    "jdbc:postgresql://127.0.0.1, sslmode=require",
    "jdbc:postgresql://127.0.0.1, sslmode=prefer"
  })
  void connectsEncrypted(String host, String query) {
    Petrel petrel = await(builder(host, query).build());
    assertThat(
            await(
                petrel
                    .mapper(FutureSql.class)
                    .selectOne(
                        Boolean.class, "select ssl from pg_stat_ssl where pid = pg_backend_pid()")))
        .isTrue();
    await(petrel.close());
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:postgresql://localhost, sslmode=verify-full&sslrootcert=WRONG",
    "postgresql://localhost, sslmode=verify-full&sslrootcert=WRONG",
    "jdbc:postgresql://localhost, sslmode=verify-ca&sslrootcert=WRONG",
    "jdbc:postgresql://127.0.0.1, sslmode=verify-full&sslrootcert=RIGHT",
    "jdbc:postgresql://127.0.0.1, ssl=true&sslrootcert=RIGHT"
  })
  void refusesAWrongCertificateOrHostName(String host, String query) {
    assertThat(failure(PetrelException.class, builder(host, query).build()))
        .hasMessageContaining("handshake");
  }

  @Test
  void doesNotFallBackWhenTlsIsRequired() {
    assertThat(failure(PetrelException.class, beforeTls)).hasStackTraceContaining("SSL");
  }

  @Test
  void aRefusedLoginGivesItsStateAndNoPassword() {
    assertThat(
            failure(
                    PetrelException.class,
                    builder("postgresql://localhost", "sslmode=disable").build())
                .sqlState())
        .isEqualTo("28000");

    PetrelException refused =
        failure(
            PetrelException.class,
            builder("postgresql://localhost", "sslmode=require").password("guess").build());
    assertThat(refused.sqlState()).isEqualTo("28P01");
    assertThat(refused).hasMessageNotContaining("guess");
  }

  @Test
  void aTimeoutStopsAStatementOverTls() {
    Petrel petrel =
        await(
            builder("postgresql://localhost", "sslmode=verify-full&sslrootcert=RIGHT")
                .statementTimeout(Duration.ofMillis(500))
                .build());
    failure(StatementTimeoutException.class, petrel.mapper(AccountMapper.class).sleep(600));
    assertThat(
            await(
                petrel
                    .mapper(FutureSql.class)
                    .selectList("select pid from pg_stat_activity where wait_event = 'PgSleep'")))
        .isEmpty();
    await(petrel.close());
  }

  private static Petrel.Builder builder(String host, String query) {
    String files =
        right == null
            ? query
            : query
                .replace("RIGHT", right.pem().toString())
                .replace("WRONG", wrong.pem().toString());
    return Bank.builder(VERTX, database)
        .url(host + ":" + server.port() + "/" + database.name() + "?" + files)
        .user("secure")
        .password(PASSWORD);
  }
}
