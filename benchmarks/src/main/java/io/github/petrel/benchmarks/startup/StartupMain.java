package io.github.petrel.benchmarks.startup;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.MybatisSqlSessionFactoryBuilder;
import io.github.petrel.benchmarks.contestant.StockStore;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.benchmarks.fork.Parent;
import io.vertx.core.Vertx;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Objects;

/** Loads the mappers, connects, and tells how long that took. */
public final class StartupMain {
  /** The one message. */
  public record Order(Address address, String classes, int mappers, boolean stock) {}

  /** The time in all, and the part of it that starting Vert.x took. */
  public record Receipt(long millis, long vertxMillis) {}

  private StartupMain() {}

  public static void main(String[] arguments) {
    Parent.serve(
        parent -> {
          Order order = Objects.requireNonNull(parent.receive(Order.class));
          ClassLoader loader =
              new URLClassLoader(new URL[] {Path.of(order.classes()).toUri().toURL()});
          Thread.currentThread().setContextClassLoader(loader);
          long start = System.nanoTime();
          Class<?>[] mappers = new Class<?>[order.mappers()];
          for (int n = 0; n < mappers.length; n++) {
            mappers[n] = loader.loadClass((order.stock() ? "Many$Stock" : "Many$Petrel") + n);
          }
          long vertxNanos = 0;
          if (order.stock()) {
            startStock(order.address(), mappers);
          } else {
            long before = System.nanoTime();
            Vertx vertx = Vertx.vertx();
            vertxNanos = System.nanoTime() - before;
            order.address().petrel(vertx).mappers(mappers).build().await();
          }
          parent.send(new Receipt((System.nanoTime() - start) / 1_000_000, vertxNanos / 1_000_000));
        });
  }

  private static void startStock(Address address, Class<?>[] mappers) throws SQLException {
    MybatisConfiguration configuration = StockStore.configuration();
    Arrays.stream(mappers).forEach(configuration::addMapper);
    new MybatisSqlSessionFactoryBuilder().build(configuration);
    new Observer(address).close();
  }
}
