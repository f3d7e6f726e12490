package io.github.petrel.production;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.until;

import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import io.github.petrel.transaction.OpenTx;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.micrometer.MicrometerMetricsFactory;
import io.vertx.micrometer.MicrometerMetricsOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Vert.x's pool metrics describe Petrel's pool. */
class PoolMetricsTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final Vertx vertx =
      Vertx.builder()
          .with(
              new VertxOptions().setMetricsOptions(new MicrometerMetricsOptions().setEnabled(true)))
          .withMetrics(new MicrometerMetricsFactory(registry))
          .build();

  @AfterEach
  void closeVertx() {
    await(vertx.close());
  }

  @DbTest(styles = Style.FUTURE)
  void showConnectionsInUseAndCallsThatWait(Db db) {
    Petrel petrel = await(Bank.builder(vertx, db.database()).maxConnections(1).build());
    AccountMapper accounts = petrel.mapper(AccountMapper.class);
    OpenTx holder = OpenTx.begin(petrel, TxOptions.defaults());
    Future<?> waiting = Future.all(accounts.add(1, 1), accounts.add(2, 1));
    until("one is in use and two wait", () -> gauge("in.use") == 1 && gauge("queue.pending") == 2);

    await(holder.commit());
    await(waiting);
    until("the pool is idle", () -> gauge("in.use") == 0 && gauge("queue.pending") == 0);
    await(petrel.close());
  }

  private double gauge(String name) {
    return registry.find("vertx.pool." + name).tag("pool_type", "sql").gauges().stream()
        .mapToDouble(Gauge::value)
        .sum();
  }
}
