package io.github.petrel.internal.config;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds files by Spring's location patterns, in folders and jars. MyBatis's own {@code VFS} has no
 * patterns, and misses jars that were packed without folder entries.
 */
final class Locations {
  private static final Pattern WILDCARD = Pattern.compile("\\*\\*/|\\*\\*|[*?]");

  /** A file, with its name below the class path's root. */
  record Found(String name, URL url) {}

  private final String folder;
  private final Pattern names;
  private final List<Found> found = new ArrayList<>();

  private Locations(String pattern) {
    Matcher wildcard = WILDCARD.matcher(pattern);
    StringBuilder regex = new StringBuilder();
    int end = 0;
    while (wildcard.find()) {
      regex.append(Pattern.quote(pattern.substring(end, wildcard.start())));
      regex.append(
          switch (wildcard.group()) {
            case "**/" -> "(?:.*/)?";
            case "**" -> ".*";
            case "*" -> "[^/]*";
            default -> "[^/]";
          });
      end = wildcard.end();
    }
    this.names = Pattern.compile(regex + Pattern.quote(pattern.substring(end)));
    this.folder = pattern.replaceFirst("[^/]*([*?].*)?$", "");
  }

  static boolean isPattern(String location) {
    return WILDCARD.matcher(location.replaceFirst("^classpath\\*:", "")).find();
  }

  /** Of files with one name, only {@code classpath*:} gives more than the first. Blocks. */
  static List<Found> find(String location) {
    String path = location.replace('\\', '/');
    try {
      if (path.startsWith("file:")) {
        return files(path.substring("file:".length()).replaceFirst("^//(?=/)", ""));
      }
      Map<String, Found> distinct = new LinkedHashMap<>();
      boolean all = path.startsWith("classpath*:");
      for (Found each : resources(path.replaceFirst("^(classpath\\*?:)?/*", ""))) {
        distinct.putIfAbsent(all ? each.url().toString() : each.name(), each);
      }
      return List.copyOf(distinct.values());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** The same text for each way to write one file's location. */
  static String normalized(URL url) {
    try {
      return url.toURI().normalize().toString();
    } catch (URISyntaxException e) {
      return url.toString();
    }
  }

  static ClassLoader loader() {
    return requireNonNullElse(
        Thread.currentThread().getContextClassLoader(), Locations.class.getClassLoader());
  }

  private static List<Found> files(String path) throws IOException {
    if (!isPattern(path)) {
      Path file = Path.of(path);
      return Files.isRegularFile(file) ? List.of(new Found(path, file.toUri().toURL())) : List.of();
    }
    Locations search = new Locations(path);
    search.addFolder(Path.of(search.folder));
    return search.found;
  }

  private static List<Found> resources(String path) throws IOException, URISyntaxException {
    if (!isPattern(path)) {
      return Collections.list(loader().getResources(path)).stream()
          .map(url -> new Found(path, url))
          .toList();
    }
    Locations search = new Locations(path);
    // The manifests lead to the jars that have no entry for the folder.
    for (String marker : List.of(search.folder, JarFile.MANIFEST_NAME)) {
      for (URL url : Collections.list(loader().getResources(marker))) {
        if (url.getProtocol().equals("file") && marker.equals(search.folder)) {
          search.addFolder(Path.of(url.toURI()));
        } else if (url.openConnection() instanceof JarURLConnection jar) {
          search.addJar(jar);
        }
      }
    }
    return search.found;
  }

  private void addFolder(Path root) throws IOException {
    if (!Files.isDirectory(root)) {
      return;
    }
    // Kubernetes mounts files as links.
    try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = folder + root.relativize(file).toString().replace('\\', '/');
        if (names.matcher(name).matches()) {
          found.add(new Found(name, file.toUri().toURL()));
        }
      }
    }
  }

  private void addJar(JarURLConnection connection) throws IOException, URISyntaxException {
    connection.setUseCaches(false);
    String root = "jar:" + connection.getJarFileURL() + "!";
    try (JarFile jar = connection.getJarFile()) {
      List<String> matches =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.startsWith(folder) && !name.endsWith("/"))
              .filter(names.asMatchPredicate())
              .sorted()
              .toList();
      for (String name : matches) {
        String encoded = new URI(null, null, "/" + name, null).toASCIIString();
        found.add(new Found(name, new URL(root + encoded)));
      }
    }
  }
}
