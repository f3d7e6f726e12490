package io.github.petrel.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the address, login and pool size, under Petrel's, Spring's, Hikari's or Druid's names. */
final class DataSourceKeys {
  static final List<String> ROOTS = List.of("spring.datasource", "datasource");

  private DataSourceKeys() {}

  static void read(ConfigKeys keys, Settings into) {
    // A key that the builder overrides is dropped unread, so its placeholders need not resolve.
    boolean ownSource = into.pool != null || into.connectOptions != null;
    boolean ownLogin = ownSource || (into.url != null && into.url.matches(".*(@|[?&]user=).*"));
    ConfigValue url = take(keys, ownSource || into.url != null, "url", "url", "jdbc-url");
    if (url != null) {
      into.url = url.text();
    }
    if (into.url != null) {
      into.url = withDriverProperties(into.url, keys);
    }
    ConfigValue user = take(keys, ownLogin || into.user != null, "user", "username", "user");
    if (user != null) {
      into.user = user.text();
    }
    ConfigValue password = take(keys, ownLogin || into.password != null, "password", "password");
    if (password != null) {
      into.password = password.exact();
    }
    boolean sized = into.pool != null || into.maxConnections != null;
    ConfigValue size = take(keys, sized, "max-connections", "maximum-pool-size", "max-active");
    if (size != null) {
      into.maxConnections = size.integer();
    }
    ConfigValue wait =
        take(keys, into.acquireTimeout != null, "acquire-timeout", "connection-timeout");
    if (wait != null) {
      into.acquireTimeout = wait.duration();
    }
    ConfigValue life = take(keys, into.maxLifetime != null, "max-lifetime", "max-lifetime");
    if (life != null) {
      into.maxLifetime = life.duration();
    }
    ConfigValue idle = take(keys, into.idleTimeout != null, "idle-timeout", "idle-timeout");
    if (idle != null) {
      into.idleTimeout = idle.duration();
    }
    keys.drop(names("driver-class-name", "type"));
  }

  private static @Nullable ConfigValue take(
      ConfigKeys keys, boolean overridden, String petrelName, String... names) {
    List<String> all = new ArrayList<>(names(names));
    all.add(0, "petrel." + petrelName);
    if (overridden) {
      keys.drop(all);
      return null;
    }
    return keys.take(all.toArray(String[]::new));
  }

  private static List<String> names(String... names) {
    List<String> all = new ArrayList<>();
    for (String root : ROOTS) {
      for (String pool : List.of(".hikari.", ".druid.", ".")) {
        for (String name : names) {
          all.add(root + pool + name);
        }
      }
    }
    return all;
  }

  /** They may hold TLS settings, so they go where the URL's checks see them. */
  private static String withDriverProperties(String url, ConfigKeys keys) {
    StringBuilder whole = new StringBuilder(url);
    for (String prefix : names("data-source-properties", "connect-properties")) {
      for (Map.Entry<String, ConfigValue> property : keys.takeBelow(prefix).entrySet()) {
        String value = property.getValue().exact();
        // As in the drivers, the URL's own parameter wins.
        if (!url.matches("(?is).*[?&]" + Pattern.quote(property.getKey()) + "=.*")) {
          whole.append(whole.indexOf("?") < 0 ? '?' : '&').append(property.getKey()).append('=');
          whole.append(url.startsWith("jdbc:mariadb:") ? value : URLEncoder.encode(value, UTF_8));
        }
      }
    }
    return whole.toString();
  }
}
