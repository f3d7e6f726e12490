package io.github.petrel.internal.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.github.petrel.internal.startup.Libraries.Library;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompatibilityTest {
  @Test
  void eachLibraryOnTheClassPathTellsItsVersion() {
    Map<Library, Map<String, String>> found = Libraries.find();

    assertThat(found.get(Library.VERTX)).containsKeys("vertx-core", "vertx-sql-client");
    assertThat(found.get(Library.NETTY)).containsKeys("netty-common", "netty-handler");
    assertThat(found.get(Library.MYBATIS_PLUS))
        .containsOnlyKeys("mybatis-plus-core", "mybatis-plus-extension", "mybatis-plus-jsqlparser");
    assertThat(found.get(Library.JSQLPARSER)).containsOnlyKeys("jsqlparser");
    assertThatCode(Compatibility::check).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({
    "5, VERTX, 5.0.0",
    "5, VERTX, 5.2.11",
    "4, VERTX, 4.5.27.redhat-00001",
    "5, NETTY, 4.2.9.Final",
    "4, NETTY, 4.1.133.Final",
    "5, MYBATIS_PLUS, 3.5.12",
    "5, MYBATIS_PLUS, 3.5.18.1",
    "5, JSQLPARSER, 5.3"
  })
  void aVersionInItsRangePasses(int major, Library library, String version) {
    assertThat(conflicts(major, library, version)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5 | VERTX        | 4.5.27        | petrel-vertx needs 5.0 to 5.2; use petrel-vertx4 in its place
          5 | VERTX        | 5.3.0         | petrel-vertx needs 5.0 to 5.2
          4 | VERTX        | 5.2.3         | or a later 4.5.x; use petrel-vertx in its place
          4 | VERTX        | 4.4.9         | or a later 4.5.x
          4 | NETTY        | 4.2.9.Final   | needs 4.1; that Netty goes with petrel-vertx and Vert.x 5.0 to 5.2
          5 | MYBATIS_PLUS | 3.5.9         | needs 3.5.12 to 3.5.18
          5 | MYBATIS_PLUS | 3.5.10.1      | needs 3.5.12 to 3.5.18
          5 | MYBATIS_PLUS | 3.5.19        | needs 3.5.12 to 3.5.18
          5 | JSQLPARSER   | 4.9           | needs 5.1 or a later 5.x
          """)
  void anotherIsNamedWithWhatIsNeeded(int major, Library library, String version, String end) {
    assertThat(conflicts(major, library, version))
        .singleElement()
        .asString()
        .startsWith("found " + library.title + " " + version + " (some-jar), and ")
        .endsWith(end);
  }

  private static List<String> conflicts(int major, Library library, String version) {
    return Compatibility.conflicts(major, Map.of(library, Map.of("some-jar", version)));
  }
}
