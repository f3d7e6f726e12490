package io.github.petrel.testkit;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The folders of embedded servers. */
final class Folders {
  static final boolean WINDOWS = File.separatorChar == '\\';

  private Folders() {}

  /** Where unpacked programs stay between runs. They get run, so it must be this user's alone. */
  static Path binaries() throws IOException {
    Path fresh = Files.createTempDirectory("petrel-testkit-new-");
    try {
      String user = System.getProperty("user.name").replaceAll("\\W", "_");
      Path kept = fresh.resolveSibling("petrel-testkit-" + user);
      boolean made = !Files.exists(kept, NOFOLLOW_LINKS) && fresh.toFile().renameTo(kept.toFile());
      if (!made && !Files.getOwner(kept, NOFOLLOW_LINKS).equals(Files.getOwner(fresh))) {
        throw new IOException(kept + " belongs to another user");
      }
      // One level down, because Zonky makes the folder that it is given writable for all.
      return Files.createDirectories(kept.resolve("programs"));
    } finally {
      Files.deleteIfExists(fresh);
    }
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path path : tree(from, Comparator.naturalOrder())) {
      Files.copy(path, to.resolve(from.relativize(path)), COPY_ATTRIBUTES);
    }
  }

  static void delete(Path folder) throws IOException {
    for (Path path : tree(folder, Comparator.reverseOrder())) {
      Files.deleteIfExists(path);
    }
  }

  private static List<Path> tree(Path root, Comparator<Path> order) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.sorted(order).toList();
    }
  }
}
