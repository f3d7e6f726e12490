package io.github.petrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TestDatabaseTest {
  @ParameterizedTest
  @EnumSource
  void databasesAreApartAndHoldAnyText(Engine engine) throws SQLException {
    try (TestDatabase one = TestDatabase.create(engine);
        TestDatabase two = TestDatabase.create(engine)) {
      one.execute("create table t (v varchar(9))", "insert into t values ('海燕🐦')");
      assertThat(Jdbc.value(one, "select v from t")).isEqualTo("海燕🐦");
      assertThatThrownBy(() -> two.execute("select v from t"))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("select v from t");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWrongPasswordIsRefused(Engine engine) {
    try (TestDatabase database = TestDatabase.create(engine)) {
      assertThatThrownBy(
              () -> DriverManager.getConnection(database.url(), database.user(), "wrong"))
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).startsWith("28"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void onAnExistingServerOnlyItsOwnDatabaseIsDropped(Engine engine) throws SQLException {
    try (TestDatabase theirs = TestDatabase.create(engine);
        Connection theirSession = Jdbc.connect(theirs)) {
      theirs.execute("create table t (v int)", "insert into t values (7)");
      String key = engine == Engine.POSTGRESQL ? "petrel.test.postgresql." : "petrel.test.mariadb.";
      Map<String, String> properties =
          Map.of(
              key + "url",
              theirs.url(),
              key + "user",
              theirs.user(),
              key + "password",
              theirs.password());
      Address server = new ServerSettings(engine, properties::get, name -> null).existingServer();

      TestDatabase ours = TestDatabase.createOn(server, () -> true);
      ours.execute("create table t (v int)");
      try (Connection leftOpen = Jdbc.connect(ours)) {
        leftOpen.createStatement().execute("begin");
        leftOpen.createStatement().execute("insert into t values (1)");
        ours.close();
        ours.close();
      }

      assertThatThrownBy(() -> Jdbc.connect(ours)).hasMessageContaining(ours.name());
      assertThat(Jdbc.value(theirs, "select v from t")).isEqualTo("7");
      assertThat(theirSession.isValid(30)).isTrue();
    }
  }
}
