package io.github.petrel.examples.manual;

import io.github.petrel.Petrel;
import io.github.petrel.observe.MicrometerTimers;
import io.github.petrel.observe.SlowLog;
import io.github.petrel.observe.SqlLog;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;

/** The snippets of docs/configuration.md. */
final class Configuring {
  private Configuring() {}

  static Future<Petrel> fromFile(Vertx vertx) {
    Future<Petrel> db =
        Petrel.builder(vertx).configFile("classpath:application.yml", "prod").build();
    return db;
  }

  static <T> T onVirtualThread(Uni<T> uni) {
    T result = Future.fromCompletionStage(uni.subscribeAsCompletionStage()).await();
    return result;
  }

  static void observe(Petrel.Builder builder, MeterRegistry registry) {
    builder
        .listener(SqlLog.create().withValues())
        .listener(SlowLog.over(Duration.ofMillis(500)).formatted())
        .listener(MicrometerTimers.in(registry));
  }
}
