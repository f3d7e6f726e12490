package outside;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class FatJarTest {
  static final String TABLE = "create table note (id serial primary key, body text)";

  @ParameterizedTest
  @CsvSource({"POSTGRESQL, io/vertx/mysqlclient", "MARIADB, io/vertx/pgclient"})
  void holdsOneClientAndNoDriverSpringOrTestLibrary(Engine engine, String otherClient)
      throws IOException {
    String unwanted =
        "META-INF/services/java.sql.Driver|org/(springframework|junit|assertj|testcontainers)/.*"
            + "|(net/jqwik|io/zonky|com/zaxxer|io/github/petrel/testkit|%s)/.*"
                .formatted(otherClient);
    try (ZipFile jar = new ZipFile(jar(engine))) {
      assertEquals(
          List.of(),
          jar.stream().map(ZipEntry::getName).filter(name -> name.matches(unwanted)).toList());
    }
  }

  static Stream<Arguments> enginesAndJdks() {
    String own = System.getProperty("java.home");
    return Stream.of(own, System.getProperty("fat.jar.jdk", own))
        .distinct()
        .flatMap(jdk -> Stream.of(Engine.values()).map(engine -> Arguments.of(engine, jdk)));
  }

  @ParameterizedTest
  @MethodSource("enginesAndJdks")
  void runsCrudAndTransactions(Engine engine, Path jdk) throws Exception {
    List<String> expected =
        new ArrayList<>(List.of("> read edited", "> deleted 1", "> kept [committed]"));
    if (version(jdk) >= 21) {
      expected.add("> awaited [committed, one, two, three]");
      expected.add("> kept [committed, virtual]");
    }
    String output = run(engine, jdk);
    System.out.println(engine + " on Java " + version(jdk) + ":\n" + output);
    assertEquals(expected, output.lines().filter(line -> line.startsWith("> ")).toList());
  }

  private static String run(Engine engine, Path jdk) throws Exception {
    try (TestDatabase database = TestDatabase.create(engine)) {
      database.execute(TABLE);
      Path log = Path.of("target", "fat-jar.log");
      ProcessBuilder command =
          new ProcessBuilder(
                  jdk.resolve("bin/java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-jar",
                  jar(engine))
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      command.environment().put("DB_URL", database.url());
      command.environment().put("DB_USER", database.user());
      command.environment().put("DB_PASSWORD", database.password());
      Process process = command.start();
      try {
        assertEquals(0, process.waitFor(), Files.readString(log));
      } finally {
        process.destroy();
      }
      return Files.readString(log);
    }
  }

  private static int version(Path jdk) throws IOException {
    Properties release = new Properties();
    try (var text = Files.newBufferedReader(jdk.resolve("release"))) {
      release.load(text);
    }
    return Runtime.Version.parse(release.getProperty("JAVA_VERSION").replace("\"", "")).feature();
  }

  private static String jar(Engine engine) {
    return "target/" + engine.name().toLowerCase(Locale.ROOT) + ".jar";
  }
}
