package io.github.petrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.Vertx;
import io.vertx.junit5.VertxExtension;
import io.vertx.junit5.VertxTestContext;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

@ExtendWith(VertxExtension.class)
class DatabaseExtensionTest {
  @RegisterExtension
  static final DatabaseExtension DATABASES =
      DatabaseExtension.of(Engine.POSTGRESQL, "create table t (v int)");

  private static final List<TestDatabase> USED = new ArrayList<>();

  @BeforeEach
  void addRow(TestDatabase database) {
    database.execute("insert into t values (1)");
    USED.add(database);
  }

  @RepeatedTest(2)
  void eachTestSeesItsOwnRowOnly(Vertx vertx, TestDatabase database, VertxTestContext test) {
    PgConnectOptions options =
        new PgConnectOptions()
            .setHost(database.host())
            .setPort(database.port())
            .setDatabase(database.name())
            .setUser(database.user())
            .setPassword(database.password());
    PgConnection.connect(vertx, options)
        .compose(connection -> connection.query("select v from t").execute())
        .map(rows -> assertThat(rows.size()).isOne())
        .onComplete(test.succeedingThenComplete());
  }

  @AfterAll
  static void eachWasDropped() {
    assertThat(USED)
        .isNotEmpty()
        .allSatisfy(
            used ->
                assertThatThrownBy(() -> Jdbc.connect(used))
                    .hasMessageContaining("does not exist"));
  }
}
