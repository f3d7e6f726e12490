package io.github.petrel.internal.url;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.vertx.sqlclient.SqlConnectOptions;
import java.net.URL;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A URL, split and decoded. {@code java.net.URI} takes neither several hosts nor underscores.
 *
 * @param scheme in lower case, with its {@code jdbc:} if it has one
 */
public record UrlParts(
    String scheme, String login, String hosts, String databaseName, UrlParameters parameters) {
  private static final Pattern URL =
      Pattern.compile(
          "(?<scheme>(?:jdbc:)?(?:postgresql|postgres|mysql|mariadb)):"
              + "(?:(?:loadbalance|replication|sequential|failover):(?=//))?"
              + "(?://(?:(?<login>[^/?]*)@)?(?<hosts>[^/?]*))?/?(?<name>[^?]*)(?:\\?(?<query>.*))?",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  private static final Pattern HOST =
      Pattern.compile("(?:\\[(?<v6>[\\w:.%]+)]|(?<name>[\\w.%~-]*))(?::(?<port>\\d+))?");
  private static final int MOST_HOSTS = 200;
  private static final String ESCAPE_HINT =
      "; in a password, write / ? & % as %2F %3F %26 %25, or use password(...)";

  public static UrlParts of(String text) {
    Matcher url = URL.matcher(text.strip());
    if (!url.matches()) {
      throw mistake(
          "must start with postgresql://, mysql://, jdbc:postgresql:, jdbc:mysql: or jdbc:mariadb:");
    }
    if (!url.group("name").matches("[^@:]*")) {
      throw mistake("must have the form scheme://user:password@host:port/database" + ESCAPE_HINT);
    }
    String hosts = requireNonNullElse(url.group("hosts"), "");
    if (hosts.chars().filter(c -> c == ',').count() >= MOST_HOSTS) {
      throw mistake("has more than " + MOST_HOSTS + " hosts");
    }
    String scheme = url.group("scheme").toLowerCase(Locale.ROOT);
    UrlParameters parameters = new UrlParameters();
    for (String pair : requireNonNullElse(url.group("query"), "").split("&", -1)) {
      int equals = pair.indexOf('=');
      // A name with an @ is the rest of a password that has a ?, and messages quote names.
      if (equals > 0 && pair.lastIndexOf('@', equals) < 0) {
        String value = pair.substring(equals + 1);
        // As the drivers do: MariaDB's decodes nothing, the others read a plus as a space.
        boolean raw = scheme.equals("jdbc:mariadb");
        parameters.put(pair.substring(0, equals), raw ? value : decode(value.replace('+', ' ')));
      } else if (pair.equals("ssl")) {
        parameters.put(pair, "true");
      } else if (!pair.isEmpty()) {
        throw mistake("has a parameter that is not of the form name=value" + ESCAPE_HINT);
      }
    }
    return new UrlParts(
        scheme,
        requireNonNullElse(url.group("login"), ""),
        hosts,
        decode(url.group("name")),
        parameters);
  }

  public Database database() {
    return scheme.contains("postgres") ? Database.POSTGRESQL : Database.MYSQL;
  }

  public boolean jdbc() {
    return scheme.startsWith("jdbc:");
  }

  public boolean loopback() {
    return !parameters.has("host")
        && !parameters.has("hostaddr")
        && hosts.matches("(?i)((localhost|127(\\.\\d+){3}|\\[::1])?(:\\d+)?(,|$))+");
  }

  /** Options for each host, with address, login and database set. */
  public <O extends SqlConnectOptions> List<O> eachHost(Supplier<O> defaults) {
    String[] names = login.split(":", 2);
    String user = requireNonNullElse(parameters.take("user"), decode(names[0]));
    String password =
        requireNonNullElse(parameters.take("password"), names.length > 1 ? decode(names[1]) : "");
    String name =
        requireNonNullElse(
            parameters.take(database() == Database.MYSQL ? "schema" : "dbname"), databaseName);
    String host = parameters.take("hostaddr", "host", "socket", "localSocket");
    String port = parameters.take("port");
    List<O> all = new ArrayList<>();
    for (String address : hosts.split(",", -1)) {
      Matcher parts = HOST.matcher(address.strip());
      if (!parts.matches()) {
        throw mistake("hosts must have the form host:port,host:port" + ESCAPE_HINT);
      }
      String written = decode(requireNonNullElse(parts.group("v6"), parts.group("name")));
      O options = defaults.get();
      options
          .setHost(requireNonNullElse(host, written.isEmpty() ? "localhost" : written))
          .setPort(port(port == null ? parts.group("port") : port, options.getPort()))
          .setUser(user.isEmpty() ? System.getProperty("user.name") : user)
          .setPassword(password)
          .setDatabase(name);
      all.add(options);
    }
    return all;
  }

  private static int port(@Nullable String text, int otherwise) {
    if (text == null) {
      return otherwise;
    }
    int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
    if (port < 1 || port > 65_535) {
      throw mistake("the port must be a number from 1 to 65535");
    }
    return port;
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotesTheText) {
      throw mistake("has a % that is not followed by two hex digits" + ESCAPE_HINT);
    }
  }

  public static ConfigurationException mistake(String reason) {
    return new ConfigurationException(Origin.of("url"), reason, null);
  }

  @Override
  public String toString() {
    return scheme + " URL";
  }
}
