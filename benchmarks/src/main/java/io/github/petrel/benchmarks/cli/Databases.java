package io.github.petrel.benchmarks.cli;

import io.github.petrel.testkit.Engine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that choose the servers. */
public final class Databases {
  @Spec private CommandSpec command = CommandSpec.create();

  @Option(
      names = {"-d", "--databases"},
      split = ",",
      paramLabel = "NAME",
      description = "postgresql, mariadb. Default: those of --url and --home, else both.")
  private List<Engine> named = new ArrayList<>();

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "A server of your own in place of the embedded one, as postgresql://user:password@host:port/db"
              + " or mysql://... The run creates a database there and drops it.")
  private List<String> urls = new ArrayList<>();

  @Option(
      names = "--home",
      paramLabel = "NAME=DIR",
      description =
          "Installed programs in place of the embedded ones, as postgresql=DIR or mysql=DIR.")
  private Map<String, Path> homes = new LinkedHashMap<>();

  /** Points the test kit at the URLs, and gives the engines to run on. */
  public Set<Engine> choose() {
    Set<Engine> engines = EnumSet.noneOf(Engine.class);
    homes.forEach(
        (name, home) -> {
          Engine engine = engineOf(name + "://");
          engines.add(engine);
          System.setProperty("petrel.test." + name(engine) + ".home", home.toString());
        });
    for (String url : urls) {
      Engine engine = engineOf(url);
      if (!engines.add(engine)) {
        throw new ParameterException(
            command.commandLine(), "--url is given twice for " + name(engine));
      }
      System.setProperty("petrel.test." + name(engine) + ".url", url);
    }
    if (!named.isEmpty()) {
      return EnumSet.copyOf(named);
    }
    return engines.isEmpty() ? EnumSet.allOf(Engine.class) : engines;
  }

  /** Whether the engine's server is one of the user's own. */
  public boolean hasUrl(Engine engine) {
    return urls.stream().anyMatch(url -> engineOf(url) == engine);
  }

  /** The name on the command line. */
  public static String name(Engine engine) {
    return engine.name().toLowerCase(Locale.ROOT);
  }

  private Engine engineOf(String url) {
    if (url.matches("(jdbc:)?postgres(ql)?://.*")) {
      return Engine.POSTGRESQL;
    }
    if (url.matches("(jdbc:)?(mysql|mariadb)://.*")) {
      return Engine.MARIADB;
    }
    throw new ParameterException(
        command.commandLine(), "--url must begin with postgresql://, mysql:// or mariadb://");
  }
}
