package io.github.petrel.generator.internal.write;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A file to write, in UTF-8. */
public record SourceFile(Path path, String text) {
  /** Whether it was written: a file that exists is kept unless {@code overwrite} is set. */
  public boolean write(boolean overwrite) throws IOException {
    Files.createDirectories(Objects.requireNonNull(path.getParent()));
    if (overwrite) {
      Files.writeString(path, text);
      return true;
    }
    try {
      Files.writeString(path, text, CREATE_NEW);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }
}
