package io.github.petrel.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the address, login and pool size, under Petrel's, Spring's, Hikari's or Druid's names. */
final class DataSourceKeys {
  static final List<String> ROOTS = List.of("spring.datasource", "datasource");
  private static final Pattern PARAMETER = Pattern.compile("[?&]([^?&=]*+)=");

  private final ConfigKeys keys;

  /** The blocks to look in; the first wins. */
  private final List<String> roots;

  private DataSourceKeys(ConfigKeys keys, List<String> roots) {
    this.keys = keys;
    this.roots = roots;
  }

  static void read(ConfigKeys keys, Settings into) {
    DataSourceKeys plain = new DataSourceKeys(keys, ROOTS);
    // The first release took these keys and ignored the dynamic block; it must reach the same
    // server.
    boolean released =
        plain.names("url", "jdbc-url", "username", "user", "password").stream()
            .anyMatch(key -> keys.has(key) && !keys.isFromFile(key));
    boolean addressed =
        into.pool != null
            || into.connectOptions != null
            || into.url != null
            || keys.has("petrel.url");
    String primary = released ? null : DynamicDataSource.primary(keys, !addressed);
    (primary == null ? plain : new DataSourceKeys(keys, List.of(primary, DynamicDataSource.ROOT)))
        .fill(into);
  }

  private void fill(Settings into) {
    // A key that the builder overrides is dropped unread, so its placeholders need not resolve.
    boolean ownSource = into.pool != null || into.connectOptions != null;
    boolean ownLogin = ownSource || (into.url != null && into.url.matches(".*(@|[?&]user=).*"));
    ConfigValue url = take(ownSource || into.url != null, "url", "url", "jdbc-url");
    if (url != null) {
      into.url = url.text();
    }
    if (into.url != null) {
      into.url = withDriverProperties(into.url);
    }
    ConfigValue user = take(ownLogin || into.user != null, "user", "username", "user");
    if (user != null) {
      into.user = user.text();
    }
    ConfigValue password = take(ownLogin || into.password != null, "password", "password");
    if (password != null) {
      into.password = password.exact();
    }
    boolean sized = into.pool != null || into.maxConnections != null;
    ConfigValue size =
        take(sized, "max-connections", "maximum-pool-size", "max-pool-size", "max-active");
    if (size != null) {
      into.maxConnections = size.integer();
    }
    ConfigValue wait = take(into.acquireTimeout != null, "acquire-timeout", "connection-timeout");
    if (wait != null) {
      into.acquireTimeout = wait.duration();
    }
    ConfigValue life = take(into.maxLifetime != null, "max-lifetime", "max-lifetime");
    if (life != null) {
      into.maxLifetime = life.duration();
    }
    ConfigValue idle = take(into.idleTimeout != null, "idle-timeout", "idle-timeout");
    if (idle != null) {
      into.idleTimeout = idle.duration();
    }
    keys.drop(names("driver-class-name", "type"));
  }

  private @Nullable ConfigValue take(boolean overridden, String petrelName, String... names) {
    List<String> all = new ArrayList<>(names(names));
    all.add(0, "petrel." + petrelName);
    if (overridden) {
      keys.drop(all);
      return null;
    }
    return keys.take(all.toArray(String[]::new));
  }

  private List<String> names(String... names) {
    List<String> all = new ArrayList<>();
    for (String root : roots) {
      for (String pool : List.of(".hikari.", ".druid.", ".")) {
        for (String name : names) {
          all.add(root + pool + name);
        }
      }
    }
    return all;
  }

  /** They may hold TLS settings, so they go where the URL's checks see them. */
  private String withDriverProperties(String url) {
    StringBuilder whole = new StringBuilder(url);
    Set<String> present = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    PARAMETER.matcher(url).results().forEach(found -> present.add(found.group(1)));
    for (String prefix : names("data-source-properties", "connect-properties")) {
      for (Map.Entry<String, ConfigValue> property : keys.takeBelow(prefix).entrySet()) {
        String value = property.getValue().exact();
        // As in the drivers, the URL's own parameter wins.
        if (present.add(property.getKey())) {
          whole.append(whole.indexOf("?") < 0 ? '?' : '&').append(property.getKey()).append('=');
          whole.append(url.startsWith("jdbc:mariadb:") ? value : URLEncoder.encode(value, UTF_8));
        }
      }
    }
    return whole.toString();
  }
}
