package io.github.petrel.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.internal.config.sample.Nest;
import io.github.petrel.internal.config.sample.deep.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoveryTest {
  private final ClassLoader usual = Thread.currentThread().getContextClassLoader();
  private final Settings settings = new Settings();
  private URLClassLoader loader;
  private Path folder;

  /** A folder and a jar without folder entries, both with a space in their path. */
  @BeforeEach
  void layOutAClassPath(@TempDir Path temporary) throws IOException {
    folder = temporary.resolve("my classes");
    Files.createDirectories(folder.resolve("maps/sub"));
    Files.writeString(folder.resolve("maps/A.xml"), "folder-A");
    Files.writeString(folder.resolve("maps/sub/B.xml"), "folder-B");
    Files.writeString(folder.resolve("maps/notes.txt"), "notes");
    Path jar = temporary.resolve("my lib.jar");
    try (var out = new JarOutputStream(Files.newOutputStream(jar), new Manifest())) {
      for (var file : Map.of("maps/A.xml", "jar-A", "maps/sub/Ü #1.xml", "jar-U").entrySet()) {
        out.putNextEntry(new JarEntry(file.getKey()));
        out.write(file.getValue().getBytes(UTF_8));
      }
    }
    loader = new URLClassLoader(new URL[] {folder.toUri().toURL(), jar.toUri().toURL()}, usual);
    Thread.currentThread().setContextClassLoader(loader);
  }

  @AfterEach
  void restoreTheLoader() throws IOException {
    Thread.currentThread().setContextClassLoader(usual);
    loader.close();
  }

  @ParameterizedTest
  @CsvSource({
    "classpath*:/maps/**/*.xml, folder-A folder-B jar-A jar-U",
    "classpath:maps/**/*.xml, folder-A folder-B jar-U",
    "classpath*:maps/A.xml, folder-A jar-A",
    "classpath*:ma*/?.xml, folder-A jar-A",
    "maps/A.xml, folder-A",
    "file:FOLDER/maps/*/*.xml, folder-B",
    "file://FOLDER/maps/A.xml, folder-A",
    "classpath*:none/*.xml, ''"
  })
  void findsEachFileOnce(String location, String expected) throws IOException {
    settings.mapperLocations.add(location.replace("FOLDER", folder.toString()));
    settings.mapperLocations.add(settings.mapperLocations.get(0));
    List<String> contents = new ArrayList<>();
    for (URL file : Discovery.xml(settings)) {
      try (InputStream in = file.openStream()) {
        contents.add(new String(in.readAllBytes(), UTF_8));
      }
    }
    assertThat(String.join(" ", contents)).isEqualTo(expected);
  }

  @Test
  void scanTakesMappersAndLeavesServicesBasesAndJdbcMappers() {
    settings.mappers.add(Samples.Nests.class);
    settings.scan.add(Nest.class.getPackageName());
    assertThat(Discovery.mappers(settings, false))
        .containsExactly(Samples.Nests.class, Samples.Plain.class, Samples.UniNests.class);
  }

  @Test
  void classesAreFoundInJarsByAPackageWithWildcards() {
    assertThat(Discovery.classes("scan", "org.apache.*.annotations"))
        .contains(org.apache.ibatis.annotations.Select.class);
  }

  @Test
  void aMissingFileOrAPackageWithoutMappersIsNamed() {
    settings.mapperLocations.add("classpath:maps/Z.xml");
    settings.scan.add("com.shop.maper");
    assertThatThrownBy(() -> Discovery.xml(settings))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("mapperLocations", "maps/Z.xml");
    assertThatThrownBy(() -> Discovery.mappers(settings, false))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("scan", "com.shop.maper");
  }
}
