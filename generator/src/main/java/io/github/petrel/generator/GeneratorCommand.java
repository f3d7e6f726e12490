package io.github.petrel.generator;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import io.github.petrel.generator.Generator.Report;
import io.github.petrel.generator.internal.plan.Options;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@link Generator}. It exits with 0, 1 on a failure, or 2 on wrong usage. */
public final class GeneratorCommand {
  private static final String PASSWORD = "PETREL_DB_PASSWORD";

  private GeneratorCommand() {}

  /** Runs the command and ends the JVM. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Arguments())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .execute(args));
  }

  @Command(
      name = "petrel-generator",
      description = "Writes an entity, a mapper and a service for each table and view.",
      footer = "%nThe password comes from the environment variable " + PASSWORD + ".",
      abbreviateSynopsis = true,
      sortOptions = false)
  private static final class Arguments implements Callable<Integer> {
    @Parameters(
        paramLabel = "URL",
        description = "Such as postgresql://host/db or mysql://host/db.")
    String url = "";

    @Option(
        names = "--package",
        required = true,
        paramLabel = "NAME",
        description = "The classes' parent package.")
    String packageName = "";

    @Option(names = "--user", paramLabel = "NAME", description = "The user to log in as.")
    @Nullable String user;

    @Option(
        names = "--include",
        split = ",",
        paramLabel = "TABLE",
        description = "Only these; * is any text.")
    String[] include = {};

    @Option(
        names = "--exclude",
        split = ",",
        paramLabel = "TABLE",
        description = "Not these; * is any text.")
    String[] exclude = {};

    @Option(
        names = "--prefix",
        split = ",",
        paramLabel = "TEXT",
        description = "Left out of class names.")
    String[] prefixes = {};

    @Option(
        names = "--id-type",
        paramLabel = "TYPE",
        description = "For keys that the server does not generate: ${COMPLETION-CANDIDATES}.")
    IdType idType = IdType.INPUT;

    @Option(names = "--version-column", paramLabel = "COLUMN", description = "Gets @Version.")
    @Nullable String version;

    @Option(
        names = "--logical-delete-column",
        paramLabel = "COLUMN",
        description = "Gets @TableLogic.")
    @Nullable String logicalDelete;

    @Option(
        names = "--fill",
        split = ",",
        paramLabel = "COLUMN=WHEN",
        description = "Filled on INSERT, UPDATE or INSERT_UPDATE.")
    Map<String, FieldFill> fills = new LinkedHashMap<>();

    @Option(names = "--uni", description = "Return Uni instead of Future.")
    boolean uni;

    @Option(names = "--lombok", description = "Let Lombok make getters and setters.")
    boolean lombok;

    @Option(names = "--xml", description = "Also write mapper XML.")
    boolean xml;

    @Option(names = "--routes", description = "Also write Vert.x Web routes.")
    boolean routes;

    @Option(
        names = "--java-folder",
        paramLabel = "PATH",
        description = "Default: ${DEFAULT-VALUE}.")
    Path javaFolder = new Options().javaFolder;

    @Option(
        names = "--resource-folder",
        paramLabel = "PATH",
        description = "Default: ${DEFAULT-VALUE}.")
    Path resourceFolder = new Options().resourceFolder;

    @Option(names = "--overwrite", description = "Replace files that exist.")
    boolean overwrite;

    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    boolean help;

    @Override
    public Integer call() {
      try {
        print(generator().generate());
        return ExitCode.OK;
      } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
        System.err.println("error: " + e.getMessage());
        return e instanceof IllegalArgumentException ? ExitCode.USAGE : ExitCode.SOFTWARE;
      }
    }

    private Generator generator() {
      Generator generator =
          Generator.of(url, packageName)
              .user(user)
              .password(System.getenv(PASSWORD))
              .include(include)
              .exclude(exclude)
              .prefix(prefixes)
              .idType(idType)
              .versionColumn(version)
              .logicalDeleteColumn(logicalDelete)
              .uni(uni)
              .lombok(lombok)
              .xml(xml)
              .routes(routes)
              .javaFolder(javaFolder)
              .resourceFolder(resourceFolder)
              .overwrite(overwrite);
      fills.forEach(generator::fill);
      return generator;
    }

    private static void print(Report report) {
      report.written().forEach(file -> System.out.println("wrote " + file));
      report.kept().forEach(file -> System.out.println("kept  " + file));
      if (!report.kept().isEmpty()) {
        System.out.println("Files that exist were kept; --overwrite replaces them.");
      }
      // A name from the database must not steer the terminal.
      report
          .warnings()
          .forEach(text -> System.err.println("warning: " + text.replaceAll("\\p{Cc}", "?")));
    }
  }
}
