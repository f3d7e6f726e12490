package outside;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Follows the manual's first page, with the files and the command taken from its text. */
@Timeout(180)
class GettingStartedTest {
  @TempDir static Path folder;
  private static String page;

  @BeforeAll
  static void writeTheFiles() throws IOException {
    page = Files.readString(Path.of(System.getProperty("getting.started")));
    Files.writeString(folder.resolve("pom.xml"), find("```xml\n(.*?)```"));
    Path source = folder.resolve(find("`(src/\\S+\\.java)`"));
    Files.createDirectories(source.getParent());
    Files.writeString(source, find("```java\n(.*?)```"));
  }

  @ParameterizedTest
  @EnumSource
  void theProgramPrintsWhatThePageSays(Engine engine) throws Exception {
    try (TestDatabase database = TestDatabase.create(engine)) {
      Path output = folder.resolve("output");
      Path errors = folder.resolve("errors");
      ProcessBuilder command =
          new ProcessBuilder(find("\nexport DB_URL=[^\n]*\n([^\n]*)").split(" "))
              .directory(folder.toFile())
              .redirectOutput(output.toFile())
              .redirectError(errors.toFile());
      command.environment().put("DB_URL", database.url());
      command.environment().put("DB_USER", database.user());
      command.environment().put("DB_PASSWORD", database.password());
      Process process = command.start();
      try {
        assertEquals(0, process.waitFor(), Files.readString(output) + Files.readString(errors));
      } finally {
        process.destroy();
      }
      // Some builds of Maven reset the colours even when they write to a file.
      List<String> printed =
          Files.readString(output).replaceAll("\\e\\[\\d*m", "").lines().toList();
      assertEquals(find("```text\n(.*?)```").lines().toList(), printed);
    }
  }

  private static String find(String pattern) {
    Matcher match = Pattern.compile(pattern, Pattern.DOTALL).matcher(page);
    assertTrue(match.find(), "the page has no " + pattern);
    return match.group(1);
  }
}
