package io.github.petrel.benchmarks.startup;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import io.github.petrel.FutureMapper;
import io.github.petrel.benchmarks.cli.Databases;
import io.github.petrel.benchmarks.cli.Positive;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.fork.Child;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The time until a project with many mappers can run its first statement. */
@Command(
    name = "startup",
    description = "Starts Petrel and stock with many mappers, each time in a new JVM.")
public final class StartupCommand implements Callable<Integer> {
  private static final int FIELDS = 15;
  private static final int TURNS = 3;

  @Mixin private Databases databases = new Databases();

  @Option(
      names = "--mappers",
      paramLabel = "N",
      converter = Positive.class,
      description = "Default: 400.")
  private int mappers = 400;

  @Override
  public Integer call() throws IOException {
    Path classes =
        compile(
            Files.createDirectories(
                Path.of(System.getProperty("benchmarks.root", "."), "benchmarks/target/startup")));
    try (TestDatabase database = TestDatabase.create(databases.choose().iterator().next())) {
      for (int turn = 0; turn < 2 * TURNS; turn++) {
        boolean stock = turn % 2 == 0;
        try (Child jvm = new Child("startup", StartupMain.class, List.of())) {
          StartupMain.Receipt took =
              jvm.ask(
                  new StartupMain.Order(Address.of(database), classes.toString(), mappers, stock),
                  StartupMain.Receipt.class);
          System.out.printf(
              Locale.ROOT,
              "%s: %,d mappers in %,d ms, %,d of them to start Vert.x%n",
              stock ? "stock" : "Petrel",
              mappers,
              took.millis(),
              took.vertxMillis());
        }
      }
    }
    return 0;
  }

  private Path compile(Path folder) throws IOException {
    String fields =
        IntStream.range(0, FIELDS)
            .mapToObj(n -> "String field" + n + ";")
            .collect(Collectors.joining(" "));
    StringBuilder source = new StringBuilder("public class Many {\n");
    for (int n = 0; n < mappers; n++) {
      source.append(
          """
          public static class Entity%1$d { Long id; %2$s }
          public interface Stock%1$d extends %3$s<Entity%1$d> {}
          public interface Petrel%1$d extends %4$s<Entity%1$d> {}
          """
              .formatted(n, fields, BaseMapper.class.getName(), FutureMapper.class.getName()));
    }
    Path file = Files.writeString(folder.resolve("Many.java"), source.append("}"));
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString())
        != 0) {
      throw new IOException("the mappers did not compile");
    }
    return folder;
  }
}
