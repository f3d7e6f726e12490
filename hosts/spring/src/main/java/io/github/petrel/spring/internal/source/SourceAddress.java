package io.github.petrel.spring.internal.source;

import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.util.ClassUtils;

/**
 * Where a data source's database is, and how to connect.
 *
 * @param keys under the names that {@link Petrel.Builder#config} reads
 * @param jdbc the application's {@code DataSource} for the same database and user
 */
public record SourceAddress(Map<String, String> keys, @Nullable DataSource jdbc) {
  private static final String SPRING = "spring.datasource.";
  private static final String NOT_PETRELS = "(test|datasources)\\..*";

  /** That of the application's main {@code DataSource} or its keys, unless Petrel has a URL. */
  static SourceAddress ofDefault(ListableBeanFactory beans, Binder settings) {
    Map<String, String> keys = new LinkedHashMap<>();
    put(keys, "petrel.", SourceKeys.block(settings, "petrel", NOT_PETRELS));
    if (keys.containsKey("petrel.url")) {
      return withOwnUrl(beans, keys);
    }
    DataSource jdbc = beans.getBeanProvider(DataSource.class).getIfUnique();
    String dynamic = DynamicSources.primary(settings);
    if (dynamic != null) {
      put(keys, SPRING, DynamicSources.keys(settings, dynamic));
      return new SourceAddress(keys, jdbc);
    }
    put(keys, SPRING, SourceKeys.block(settings, "spring.datasource", "dynamic\\..*"));
    if (jdbc != null) {
      Map<String, String> actual = JdbcPools.keys(jdbc);
      if (!actual.containsKey("url")) {
        throw new ConfigurationException(
            Origin.of("petrel.url"),
            "the application's DataSource is a "
                + ClassUtils.getUserClass(jdbc).getName()
                + ", which tells no URL, and mappers do not go through it; set this key to the"
                + " database that they use",
            null);
      }
      // Hikari's block wins over the other spellings.
      put(keys, SPRING + "hikari.", actual);
    }
    return new SourceAddress(keys, jdbc);
  }

  /** A named source takes the {@code petrel} keys too, but for those that name a server. */
  static SourceAddress ofNamed(ListableBeanFactory beans, Binder settings, String name) {
    Map<String, String> keys = new LinkedHashMap<>();
    String servers = "|url|user|password|replicas?(\\..*)?|scan.*";
    put(keys, "petrel.", SourceKeys.block(settings, "petrel", NOT_PETRELS + servers));
    SourceKeys.block(settings, SourceKeys.NAMED + "." + name, "")
        .forEach(
            (key, value) -> keys.put("petrel." + (key.equals("username") ? "user" : key), value));
    if (!keys.containsKey("petrel.url")) {
      throw new ConfigurationException(
          Origin.of(SourceKeys.NAMED + "." + name + ".url"), "is not set", null);
    }
    return withOwnUrl(beans, keys);
  }

  private static SourceAddress withOwnUrl(ListableBeanFactory beans, Map<String, String> keys) {
    String database = database(keys.get("petrel.url"));
    for (DataSource jdbc : beans.getBeansOfType(DataSource.class).values()) {
      Map<String, String> pool = JdbcPools.keys(jdbc);
      if (database.equals(database(pool.get("url")))
          && Objects.equals(keys.get("petrel.user"), pool.get("username"))) {
        return new SourceAddress(keys, jdbc);
      }
    }
    return new SourceAddress(keys, null);
  }

  /** The parameters stay, as one may choose the schema. */
  private static String database(@Nullable String url) {
    return String.valueOf(url).replaceFirst("^jdbc:", "");
  }

  private static void put(Map<String, String> into, String prefix, Map<String, String> keys) {
    keys.forEach((key, value) -> into.put(prefix + key, value));
  }

  public void applyTo(Petrel.Builder builder) {
    builder.config(new JsonObject(new LinkedHashMap<>(keys)));
    // Spring has resolved the placeholders, so a "${" that is left belongs to the password.
    Stream.of("petrel.", SPRING + "hikari.", SPRING + "druid.", SPRING)
        .flatMap(block -> Stream.ofNullable(keys.get(block + "password")))
        .findFirst()
        .filter(password -> password.contains("${"))
        .ifPresent(builder::password);
  }

  /** Without the keys, which hold a password. */
  @Override
  public String toString() {
    return "Address";
  }
}
