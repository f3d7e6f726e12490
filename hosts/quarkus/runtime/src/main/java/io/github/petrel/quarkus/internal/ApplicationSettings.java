package io.github.petrel.quarkus.internal;

import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.SmallRyeConfig;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Pool;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.jboss.logging.Logger;

/** Hands the application's configuration to a builder. */
@Singleton
public final class ApplicationSettings {
  private static final Logger LOG = Logger.getLogger(ApplicationSettings.class.getPackageName());
  private static final String ROOT = "quarkus.datasource.";

  /** Without the testkit's system properties. */
  private static final Pattern OWN =
      Pattern.compile("(petrel(?!\\.test\\.)|mybatis[-.]?plus)\\..+");

  /** With a dot for each hyphen too, which is how an environment variable's name arrives. */
  private static final Pattern READ =
      Pattern.compile(
          "\\w+\\.(url|max.size|max.lifetime|additional.*properties\\..*)"
              + "|reactive\\.idle.timeout|jdbc\\.(acquisition.timeout|driver)");

  private static final Pattern SECURITY =
      Pattern.compile(".*(credentials|trust|certificate|tls|ssl|verification|authentication).*");

  private final SmallRyeConfig config;
  private final DataSourceConfig source;
  private final Instance<Pool> quarkusPool;

  ApplicationSettings(SmallRyeConfig config, DataSourceConfig source, Instance<Pool> quarkusPool) {
    this.config = config;
    this.source = source;
    this.quarkusPool = quarkusPool;
  }

  void applyTo(Petrel.Builder builder) {
    // Any key of this block turns on its defaults, such as the usual place of mapper XML.
    JsonObject keys = new JsonObject().put("mybatis-plus.check-config-location", "false");
    for (String name : namesSet(OWN)) {
      keys.put(name, config.getValue(name, String.class));
    }
    if (keys.containsKey("petrel.url")) {
      // Another server: Quarkus's login is not for it.
      builder.config(keys);
    } else if (source.reactive().url().isPresent() && quarkusPool.isResolvable()) {
      builder.config(keys).pool(quarkusPool.get());
    } else {
      builder.config(keys.mergeIn(dataSource()));
      if (!keys.containsKey("petrel.password")) {
        // Not as a key, whose text would be searched for placeholders a second time.
        source.password().ifPresent(builder::password);
      }
    }
  }

  /** Quarkus's keys under the names that Petrel reads. */
  private JsonObject dataSource() {
    boolean reactive = source.reactive().url().isPresent();
    DataSourceConfig.Source pool = reactive ? source.reactive() : source.jdbc();
    if (pool.url().isEmpty()) {
      throw mistake("reactive.url", "set it, or " + ROOT + "jdbc.url or petrel.url");
    }
    String url = pool.url().get().replaceFirst("^vertx-reactive:", "");
    if (reactive && url.matches(".*,\\s*[\\w:-]+://.*")) {
      throw mistake("reactive.url", "has several URLs; write one, as postgresql://one,two/shop");
    }
    checkUnread(reactive ? "reactive" : "jdbc");

    JsonObject keys = new JsonObject().put("url", url);
    source.username().ifPresent(user -> keys.put("username", user));
    pool.maxSize().ifPresent(size -> keys.put("maximum-pool-size", size));
    put(keys, "max-lifetime", pool.maxLifetime());
    if (reactive) {
      put(keys, "idle-timeout", source.reactive().idleTimeout());
    } else {
      put(keys, "connection-timeout", source.jdbc().acquisitionTimeout());
    }
    Map<String, String> more =
        reactive
            ? source.reactive().additionalProperties()
            : source.jdbc().additionalJdbcProperties();
    more.forEach((name, value) -> keys.put("data-source-properties." + name, value));
    return new JsonObject().put("datasource", keys);
  }

  private void checkUnread(String block) {
    Pattern relevant = Pattern.compile(Pattern.quote(ROOT) + "(credentials|" + block + "\\.).+");
    for (String name : namesSet(relevant)) {
      String key = name.substring(ROOT.length());
      if (READ.matcher(key).matches()) {
        continue;
      }
      if (SECURITY.matcher(key).matches()) {
        throw mistake(
            key,
            "Petrel's own pool does not read it. Put TLS settings into the URL; or set reactive.url"
                + " and add Quarkus's reactive client for the database, whose pool Petrel then uses");
      }
      LOG.warnf("%s has no effect on Petrel's connections", name);
    }
  }

  /** Leaves out the defaults of other extensions, whose source ranks below zero. */
  private List<String> namesSet(Pattern wanted) {
    return StreamSupport.stream(config.getPropertyNames().spliterator(), false)
        .filter(wanted.asMatchPredicate())
        .filter(
            name -> {
              ConfigValue value = config.getConfigValue(name);
              boolean empty = "".equals(value.getValue());
              return !empty && value.getRawValue() != null && value.getSourceOrdinal() >= 0;
            })
        .sorted()
        .toList();
  }

  private static void put(JsonObject keys, String name, Optional<Duration> span) {
    span.ifPresent(value -> keys.put(name, value.toMillis() + "ms"));
  }

  private static ConfigurationException mistake(String key, String reason) {
    return new ConfigurationException(Origin.of(ROOT + key), reason, null);
  }
}
