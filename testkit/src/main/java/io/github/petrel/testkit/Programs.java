package io.github.petrel.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder in which a server is installed. */
record Programs(Path home) {
  /** The first of these programs that is there. */
  Optional<Path> find(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of("bin", "sbin", "scripts", "")
                    .map(
                        folder ->
                            home.resolve(folder).resolve(Folders.WINDOWS ? name + ".exe" : name)))
        .filter(program -> Files.isRegularFile(program) && Files.isExecutable(program))
        .map(Path::toAbsolutePath)
        .findFirst();
  }

  String require(String... names) throws IOException {
    return find(names)
        .orElseThrow(
            () ->
                new IOException(
                    "neither " + home + " nor its bin folder has " + String.join(" or ", names)))
        .toString();
  }
}
