package io.github.petrel.benchmarks.bank;

import io.github.petrel.benchmarks.cli.Databases;
import io.github.petrel.benchmarks.cli.Positive;
import io.github.petrel.benchmarks.cli.Progress;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The bank-transfer run. */
@Command(name = "bank", description = "Audits transfers made under kills, cancels and deadlocks.")
public final class BankCommand implements Callable<Integer> {
  private static final int FAULTS_SHOWN = 20;

  @Mixin private Databases databases = new Databases();

  @Option(
      names = "--transfers",
      paramLabel = "N",
      converter = Positive.class,
      description = "Default: 100000.")
  private int transfers = 100_000;

  @Option(
      names = "--connections",
      paramLabel = "N",
      converter = Positive.class,
      description = "Default: 8.")
  private int connections = 8;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  private long seed = 1;

  @Override
  public Integer call() throws SQLException, InterruptedException {
    int faults = 0;
    for (Engine engine : databases.choose()) {
      Progress.say(engine, "starting");
      try (TestDatabase database = TestDatabase.create(engine);
          Observer observer = new Observer(Address.of(database))) {
        BankRun.Verdict verdict = new BankRun(observer, connections).run(transfers, seed);
        System.out.printf(
            "%s: %d transfers, seed %d, %d sessions killed, %d retries%n",
            Databases.name(engine), transfers, seed, verdict.kills(), verdict.retries());
        verdict
            .outcomes()
            .forEach((outcome, count) -> System.out.printf("%8d %s%n", count, outcome));
        System.out.printf("%8d faults%n", verdict.faults().size());
        verdict.faults().stream()
            .limit(FAULTS_SHOWN)
            .forEach(fault -> System.out.println("FAULT: " + fault));
        faults += verdict.faults().size();
      }
    }
    return faults == 0 ? 0 : 1;
  }
}
