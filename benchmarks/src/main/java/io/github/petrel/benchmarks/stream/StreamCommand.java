package io.github.petrel.benchmarks.stream;

import io.github.petrel.benchmarks.cli.Databases;
import io.github.petrel.benchmarks.cli.Positive;
import io.github.petrel.benchmarks.cli.Progress;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.benchmarks.data.Sessions;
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

/** The long stream, through {@code ReadStream} and through {@code Multi}. */
@Command(name = "stream", description = "Streams a large table to a slow consumer in a small heap.")
public final class StreamCommand implements Callable<Integer> {
  @Mixin private Databases databases = new Databases();

  @Option(
      names = "--rows",
      paramLabel = "N",
      converter = Positive.class,
      description = "Default: 5000000.")
  private int rows = 5_000_000;

  @Option(
      names = "--heap",
      paramLabel = "MB",
      converter = Positive.class,
      description = "Default: 64.")
  private int heap = 64;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    for (Engine engine : databases.choose()) {
      Progress.say(engine, "loading %,d rows", rows);
      try (TestDatabase database = TestDatabase.create(engine);
          Observer observer = new Observer(Address.of(database))) {
        observer.execute(
            "CREATE TABLE reading (id bigint PRIMARY KEY, note varchar(100) NOT NULL)",
            "INSERT INTO reading SELECT seq, concat('"
                + Reading.NOTE
                + "', seq) FROM "
                + observer.address().numbers(rows));
        stream(observer, new StreamMain.Order(observer.address(), rows, false));
        stream(observer, new StreamMain.Order(observer.address(), rows, true));
      }
    }
    return 0;
  }

  private void stream(Observer observer, StreamMain.Order order)
      throws IOException, SQLException, InterruptedException {
    String name = Databases.name(order.address().engine()) + " " + order.type();
    try (Child jvm =
        new Child(
            name, StreamMain.class, List.of("-Xmx" + heap + "m", "-XX:+ExitOnOutOfMemoryError"))) {
      StreamMain.Receipt receipt = jvm.ask(order, StreamMain.Receipt.class);
      new Sessions(observer).expectNoTransaction();
      System.out.printf(
          Locale.ROOT,
          "%s: %,d rows, each once, in %.0f s; at most %d MB live in a heap of %d MB%n",
          name,
          rows,
          receipt.seconds(),
          receipt.liveBytes() >> 20,
          receipt.maxBytes() >> 20);
    }
  }
}
