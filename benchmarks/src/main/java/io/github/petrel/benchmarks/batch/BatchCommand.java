package io.github.petrel.benchmarks.batch;

import io.github.petrel.benchmarks.cli.Databases;
import io.github.petrel.benchmarks.cli.Positive;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.benchmarks.fork.Child;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One {@code insert} of very many entities. */
@Command(
    name = "batch",
    description = "Inserts large batches in a small heap, and watches the event loop.")
public final class BatchCommand implements Callable<Integer> {
  @Mixin private Databases databases = new Databases();

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "N",
      converter = Positive.class,
      description = "Default: 100000,300000,1000000.")
  private List<Integer> sizes = List.of(100_000, 300_000, 1_000_000);

  @Option(
      names = "--heap",
      paramLabel = "MB",
      converter = Positive.class,
      description = "Default: 256.")
  private int heap = 256;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    for (Engine engine : databases.choose()) {
      try (TestDatabase database = TestDatabase.create(engine);
          Observer observer = new Observer(Address.of(database))) {
        String key = observer.address().either("bigserial", "bigint AUTO_INCREMENT");
        observer.execute(
            "CREATE TABLE tick (id " + key + " PRIMARY KEY, n int NOT NULL, kind varchar(9))");
        for (int rows : sizes) {
          insert(observer.address(), rows);
        }
      }
    }
    return 0;
  }

  private void insert(Address address, int rows) throws IOException, InterruptedException {
    String name = Databases.name(address.engine());
    try (Child jvm =
        new Child(
            name,
            BatchMain.class,
            List.of(
                "-Xmx" + heap + "m",
                "-XX:+UseG1GC",
                "-XX:MaxGCPauseMillis=30",
                "-XX:+ExitOnOutOfMemoryError"))) {
      BatchMain.Receipt receipt =
          jvm.ask(new BatchMain.Order(address, rows), BatchMain.Receipt.class);
      System.out.printf(
          Locale.ROOT,
          "%s: %,d rows; a row took %.1f µs, allocated %d bytes and kept %d until the commit; the loop was held for %d ms at most%n",
          name,
          rows,
          receipt.nanos() / 1e3 / rows,
          receipt.allocated() / rows,
          receipt.kept() / rows,
          receipt.heldNanos() / 1_000_000);
    }
  }
}
