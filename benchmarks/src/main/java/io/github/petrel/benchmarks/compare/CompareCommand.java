package io.github.petrel.benchmarks.compare;

import static java.util.Objects.requireNonNullElse;

import io.github.petrel.benchmarks.cli.Databases;
import io.github.petrel.benchmarks.cli.Positive;
import io.github.petrel.benchmarks.cli.Progress;
import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Network;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.benchmarks.measure.Trial;
import io.github.petrel.benchmarks.measure.Workload;
import io.github.petrel.benchmarks.report.Conditions;
import io.github.petrel.benchmarks.report.Report;
import io.github.petrel.benchmarks.report.Standings;
import io.github.petrel.testkit.EmbeddedServer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The comparison, and with a rate the load test. */
@Command(
    name = "benchmarks/run",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Measures Petrel beside its peers. Add --no-build to skip the build.")
public final class CompareCommand implements Callable<Integer> {
  private static final Path ROOT = Path.of(System.getProperty("benchmarks.root", "."));
  // More compiler threads than two cores would get, so that warming up ends sooner.
  private static final List<String> FOR_ALL =
      List.of("-Xms512m", "-Xmx1g", "-XX:+AlwaysPreTouch", "-XX:CICompilerCount=6");

  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private Databases databases = new Databases();

  @Option(
      names = {"-c", "--contestants"},
      split = ",",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: all.")
  private List<Contestant> contestants = new ArrayList<>();

  @Option(
      names = {"-w", "--workloads"},
      split = ",",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: all.")
  private List<Workload> workloads = new ArrayList<>();

  @Option(
      names = "--quick",
      description = "Rough figures: 3 repeats of the main workloads, in about 5 minutes.")
  private boolean quick;

  @Option(
      names = "--rate",
      paramLabel = "N",
      converter = Positive.class,
      description =
          "A load test: start N calls a second, whatever the answers take."
              + " The defaults become petrel, by-id and 3 repeats of 10 seconds.")
  private @Nullable Integer rate;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      converter = Positive.class,
      description = "Measured turns of each. Default: 5.")
  private @Nullable Integer repeats;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The length of a turn. Default: 0.4.")
  private @Nullable Double seconds;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description = "The longest warm-up of a contestant at a workload. Default: 15.")
  private double warmUp = 15;

  @Option(
      names = "--minutes",
      paramLabel = "M",
      description = "Shortens warm-ups to end in about this time. Default: 15.")
  private @Nullable Double minutes;

  @Option(
      names = "--connections",
      paramLabel = "N",
      converter = Positive.class,
      description = "Each contestant's budget. Default: 8.")
  private int connections = 8;

  @Option(
      names = "--in-flight",
      paramLabel = "N",
      converter = Positive.class,
      description = "Concurrent calls. Default: 64.")
  private int inFlight = 64;

  @Option(
      names = "--delay",
      paramLabel = "MS",
      description = "What a relay adds to each round trip; 0 for no relay. Default: 1.")
  private double delay = 1;

  @Option(
      names = "--no-sync",
      description = "The servers that the run starts do not sync commits to disk.")
  private boolean noSync;

  @Option(
      names = {"-J", "--jvm-option"},
      paramLabel = "OPTION",
      description = "For each contestant's JVM, as -J=-Xmx2g. {name} becomes database-contestant.")
  private List<String> jvmOptions = new ArrayList<>();

  @Option(names = "--jfr", description = "Records each JVM to database-contestant.jfr in --out.")
  private boolean jfr;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Default: benchmarks/target/results.")
  private Path out = ROOT.resolve("benchmarks/target/results");

  @Option(names = "--update-docs", description = "Also puts the results into docs/performance.md.")
  private boolean updateDocs;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Override
  public Integer call() throws IOException, SQLException {
    Plan plan = plan();
    List<Engine> engines = List.copyOf(databases.choose());
    Files.createDirectories(out);
    long end = System.nanoTime() + (long) (requireNonNullElse(minutes, quick ? 4.5 : 15) * 60e9);
    List<String> arguments = command.commandLine().getParseResult().originalArgs();
    List<Standings> standings = new ArrayList<>();
    Report report = Report.of(arguments, plan.conditions(), standings);
    for (Engine engine : engines) {
      Budget budget =
          new Budget(plan, (end - System.nanoTime()) / 1e9 / (engines.size() - standings.size()));
      Progress.say(engine, "starting");
      try (EmbeddedServer own = noSync || databases.hasUrl(engine) ? null : durable(engine);
          TestDatabase database = own == null ? TestDatabase.create(engine) : own.createDatabase();
          Observer observer = new Observer(Address.of(database));
          Network network = delay == 0 ? null : new Network(observer.address(), delay)) {
        Address address = network == null ? observer.address() : network.address();
        standings.add(new Comparison(plan, budget, observer, address).run());
      }
      report = Report.of(arguments, plan.conditions(), standings);
      report.write(out);
    }
    System.out.println(report.markdown());
    System.err.println("Wrote performance.md, .json and .svg to " + out);
    if (updateDocs) {
      report.updateDocs(ROOT.resolve("docs"));
    }
    return standings.stream().allMatch(each -> each.failures().isEmpty()) ? 0 : 1;
  }

  private static EmbeddedServer durable(Engine engine) {
    return engine == Engine.POSTGRESQL
        ? EmbeddedServer.start(engine, "fsync=on", "full_page_writes=on")
        : EmbeddedServer.start(
            engine,
            "innodb_flush_log_at_trx_commit=1",
            "innodb_doublewrite=1",
            "loose_debug_no_sync=0");
  }

  private Plan plan() {
    boolean load = rate != null;
    Conditions conditions =
        new Conditions(
            connections,
            inFlight,
            requireNonNullElse(rate, 0),
            requireNonNullElse(repeats, quick || load ? 3 : 5),
            requireNonNullElse(seconds, load ? 10 : quick ? 0.25 : 0.4),
            delay,
            allJvmOptions());
    require(conditions.seconds() > 0, "--seconds must be positive");
    require(delay >= 0 && delay <= 1000, "--delay must be from 0 to 1000");
    require(warmUp >= 0, "--warm-up must not be negative");
    require(minutes == null || minutes > 0, "--minutes must be positive");
    require(
        inFlight <= Trial.MAX_OUTSTANDING,
        "--in-flight must be from 1 to " + Trial.MAX_OUTSTANDING);
    require(
        !load || workloads.stream().allMatch(work -> work.kind() == Workload.Kind.CALL),
        "--rate takes no batch or paced workload");

    Set<Workload> usual = load ? EnumSet.of(Workload.BY_ID) : EnumSet.allOf(Workload.class);
    usual.removeIf(work -> quick && !work.isRace());
    Set<Contestant> everyone =
        load ? EnumSet.of(Contestant.PETREL) : EnumSet.allOf(Contestant.class);
    Plan plan =
        new Plan(
            contestants.isEmpty() ? everyone : EnumSet.copyOf(contestants),
            workloads.isEmpty() ? usual : EnumSet.copyOf(workloads),
            conditions,
            warmUp);
    require(!plan.heats().isEmpty(), "None of these contestants takes part in these workloads");
    return plan;
  }

  private List<String> allJvmOptions() {
    List<String> options = new ArrayList<>(FOR_ALL);
    if (jfr) {
      options.add(
          "-XX:StartFlightRecording=settings=profile,filename=" + out.resolve("{name}.jfr"));
      options.addAll(
          List.of(
              "-XX:+UnlockDiagnosticVMOptions",
              "-XX:+DebugNonSafepoints",
              "-Xlog:jfr+startup=off"));
    }
    options.addAll(jvmOptions);
    return options;
  }

  private void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), otherwise);
    }
  }
}
