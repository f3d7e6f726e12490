package io.github.petrel.examples.manual;

import io.github.petrel.Petrel;
import io.github.petrel.observe.MicrometerTimers;
import io.github.petrel.observe.SlowLog;
import io.github.petrel.observe.SqlLog;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.config.ConfigRetriever;
import io.vertx.config.ConfigRetrieverOptions;
import io.vertx.config.ConfigStoreOptions;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.time.Duration;

/** The snippets of docs/configuration.md. */
final class Configuring {
  private Configuring() {}

  static Future<Petrel> fromFile(Vertx vertx) {
    var yaml = new ConfigStoreOptions().setType("file").setFormat("yaml");
    yaml.setConfig(JsonObject.of("path", "application.yml"));
    Future<Petrel> db =
        ConfigRetriever.create(vertx, new ConfigRetrieverOptions().addStore(yaml))
            .getConfig()
            .compose(config -> Petrel.builder(vertx).config(config).build());
    return db;
  }

  static void observe(Petrel.Builder builder, MeterRegistry registry) {
    builder
        .listener(SqlLog.create().withValues())
        .listener(SlowLog.over(Duration.ofMillis(500)).formatted())
        .listener(MicrometerTimers.in(registry));
  }
}
