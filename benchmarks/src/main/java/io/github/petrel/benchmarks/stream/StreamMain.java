package io.github.petrel.benchmarks.stream;

import io.github.petrel.Petrel;
import io.github.petrel.benchmarks.cli.Progress;
import io.github.petrel.benchmarks.contestant.Loops;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.fork.Parent;
import java.util.Objects;

/** The JVM with the small heap. It stays connected until its parent has looked at the server. */
public final class StreamMain {
  /** The one message. */
  public record Order(Address address, int rows, boolean multi) {
    String type() {
      return multi ? "Multi" : "ReadStream";
    }
  }

  /** The answer. */
  public record Receipt(double seconds, long liveBytes, long maxBytes) {}

  private StreamMain() {}

  public static void main(String[] arguments) {
    Parent.serve(
        parent -> {
          Order order = Objects.requireNonNull(parent.receive(Order.class));
          Loops loops = Loops.start();
          Petrel db =
              Loops.await(
                  loops.first(),
                  order
                          .address()
                          .petrel(loops.vertx())
                          .maxConnections(1)
                          .mappers(Reading.Futures.class, Reading.Unis.class)
                      ::build);
          SlowConsumer consumer =
              new SlowConsumer(
                  loops.vertx(),
                  order.rows(),
                  rows ->
                      Progress.say(
                          order.address().engine(),
                          "%s: %,d of %,d rows",
                          order.type(),
                          rows,
                          order.rows()));
          long start = System.nanoTime();
          long liveBytes =
              Loops.await(
                  loops.first(),
                  () ->
                      order.multi()
                          ? consumer.read(db.mapper(Reading.Unis.class).stream(null))
                          : consumer.read(db.mapper(Reading.Futures.class).stream(null)));
          double seconds = (System.nanoTime() - start) / 1e9;
          // Only works if the stream gave the one connection back.
          db.mapper(Reading.Futures.class).selectById(1L).await();
          parent.send(new Receipt(seconds, liveBytes, Runtime.getRuntime().maxMemory()));
          parent.receive(Order.class);
        });
  }
}
