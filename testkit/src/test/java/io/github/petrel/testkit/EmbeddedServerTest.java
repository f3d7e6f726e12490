package io.github.petrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(200)
class EmbeddedServerTest {
  @ParameterizedTest
  @CsvSource({
    "POSTGRESQL, show max_connections, show listen_addresses",
    "MARIADB, select @@max_connections, select @@bind_address"
  })
  void keepsItsDataAndSettingsUntilClosed(Engine engine, String limit, String address)
      throws SQLException {
    EmbeddedServer server = EmbeddedServer.start(engine, "max_connections=23");
    TestDatabase database;
    try (server) {
      database = server.createDatabase();
      database.execute("create table t (v int)", "insert into t values (7)");
      server.stop();
      assertThatThrownBy(() -> Jdbc.connect(database)).isInstanceOf(SQLException.class);
      server.restart();
      assertThat(Jdbc.value(database, "select v from t")).isEqualTo("7");
      assertThat(Jdbc.value(database, limit)).isEqualTo("23");
      assertThat(Jdbc.value(database, address)).isEqualTo("127.0.0.1");
    }
    database.close();
    assertThat(server.dataDirectory()).doesNotExist();
    assertThatThrownBy(server::restart).hasMessageContaining("closed");
  }

  @Test
  void aStandbyFollowsAndCanBePromoted() throws Exception {
    try (EmbeddedServer primary =
        EmbeddedServer.start(Engine.POSTGRESQL, "cluster_name=it's a $name")) {
      TestDatabase database = primary.createDatabase();
      database.execute("create table t (v int)");
      try (EmbeddedServer standby = primary.startStandby()) {
        database.execute("insert into t values (7)");
        while (Jdbc.value(database, standby.port(), "select v from t") == null) {
          Thread.sleep(20);
        }
        assertThat(Jdbc.value(database, standby.port(), "show cluster_name"))
            .isEqualTo("it's a $name");
        assertThat(Jdbc.value(database, standby.port(), "select pg_promote()")).isEqualTo("t");
      }
    }
  }

  @Test
  void aMalformedSettingIsRefused() {
    assertThatThrownBy(() -> EmbeddedServer.start(Engine.POSTGRESQL, "-c fsync"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("name=value");
  }

  @Test
  void serversLetTheJvmEndAndEndWithIt(@TempDir Path folder) throws Exception {
    Path report = folder.resolve("report");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Forgetful.class.getName())
            .redirectOutput(report.toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(jvm.waitFor()).as(Files.readString(folder.resolve("log"))).isZero();
    } finally {
      jvm.destroy();
    }
    List<String> folders = Files.readAllLines(report);
    assertThat(folders).hasSize(2).allSatisfy(data -> assertThat(Path.of(data)).doesNotExist());
    assertThat(
            ProcessHandle.allProcesses().flatMap(process -> process.info().commandLine().stream()))
        .noneMatch(command -> folders.stream().anyMatch(command::contains));
  }

  static final class Forgetful {
    private Forgetful() {}

    public static void main(String[] args) {
      for (Engine engine : Engine.values()) {
        EmbeddedServer server = EmbeddedServer.start(engine);
        server.createDatabase();
        System.out.println(server.dataDirectory());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"POSTGRESQL, initdb", "MARIADB, mysqld"})
  void aFolderWithoutTheProgramsIsNamed(Engine engine, String program, @TempDir Path folder) {
    assertThatThrownBy(() -> EmbeddedServer.startFrom(engine, folder))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll(folder.toString(), program);
  }
}
