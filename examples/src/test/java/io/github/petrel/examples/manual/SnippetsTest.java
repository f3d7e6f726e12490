package io.github.petrel.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every Java block of the README and the manual is part of a file that the build compiles. */
class SnippetsTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^[ \\t]*```java\\s*?$(.*?)^[ \\t]*```");

  @Test
  void everyJavaBlockIsCompiled() throws IOException {
    List<String> sources = new ArrayList<>();
    for (String folder : List.of("src", "../hosts")) {
      for (Path file : files(Path.of(folder), Integer.MAX_VALUE, ".java")) {
        sources.add(withoutIndentation(Files.readString(file)));
      }
    }
    List<Path> pages = new ArrayList<>(files(Path.of(".."), 1, ".md"));
    pages.addAll(files(Path.of("../docs"), Integer.MAX_VALUE, ".md"));

    int blocks = 0;
    List<String> missing = new ArrayList<>();
    for (Path page : pages) {
      Matcher block = BLOCK.matcher(Files.readString(page));
      for (; block.find(); blocks++) {
        String snippet = withoutIndentation(block.group(1));
        if (sources.stream().noneMatch(source -> source.contains(snippet))) {
          missing.add(page + ":" + block.group(1));
        }
      }
    }
    assertThat(blocks).isPositive();
    assertThat(missing).as("blocks that no file under examples/src or hosts holds").isEmpty();
  }

  private static String withoutIndentation(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static List<Path> files(Path folder, int depth, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder, depth)) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }
}
