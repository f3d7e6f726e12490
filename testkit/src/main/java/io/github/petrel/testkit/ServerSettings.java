package io.github.petrel.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URL;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which server the user chose for an engine. A system property wins over the environment. */
record ServerSettings(
    Engine engine,
    Function<String, @Nullable String> properties,
    Function<String, @Nullable String> environment) {
  // Not java.net.URI: it has no host for a name with an underscore, as containers often have.
  private static final Pattern URL =
      Pattern.compile(
          "(?:jdbc:)?(?<scheme>\\w+)://(?:(?<user>[^:@/?]*)(?::(?<password>[^@/?]*))?@)?"
              + "(?<host>[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(?<port>\\d{1,5}))?"
              + "(?:/(?<database>[^?]*))?(?:\\?(?<query>.*))?");

  static ServerSettings of(Engine engine) {
    return new ServerSettings(engine, System::getProperty, System::getenv);
  }

  @Nullable Path home() {
    String home = get("home");
    return home == null ? null : Path.of(home);
  }

  @Nullable String image() {
    return get("image");
  }

  @Nullable Address existingServer() {
    String text = get("url");
    if (text == null) {
      return null;
    }
    if (image() != null) {
      throw new IllegalStateException("Set " + key("url") + " or " + key("image") + ", not both");
    }
    boolean postgres = engine == Engine.POSTGRESQL;
    Matcher url = URL.matcher(text.strip());
    if (!url.matches()
        || !url.group("scheme").matches(postgres ? "postgres(ql)?" : "mysql|mariadb")) {
      String scheme = postgres ? "postgresql" : "mysql";
      throw new IllegalStateException(
          key("url") + " must have the form jdbc:" + scheme + "://host:port/database");
    }

    String user = decode(url.group("user"));
    String password = decode(url.group("password"));
    List<String> options = new ArrayList<>();
    for (String option : requireNonNullElse(url.group("query"), "").split("&", -1)) {
      if (option.startsWith("user=")) {
        user = decode(option.substring("user=".length()));
      } else if (option.startsWith("password=")) {
        password = decode(option.substring("password=".length()));
      } else if (!option.isEmpty()) {
        options.add(option);
      }
    }
    String database = requireNonNullElse(url.group("database"), "");
    return new Address(
        engine,
        url.group("host"),
        Integer.parseInt(requireNonNullElse(url.group("port"), postgres ? "5432" : "3306")),
        postgres && database.isEmpty() ? "postgres" : database,
        options.isEmpty() ? "" : "?" + String.join("&", options),
        requireNonNullElse(get("user"), requireNonNullElse(user, postgres ? "postgres" : "root")),
        requireNonNullElse(get("password"), requireNonNullElse(password, "")));
  }

  private @Nullable String decode(@Nullable String text) {
    try {
      return text == null ? null : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotesThePassword) {
      throw new IllegalStateException(key("url") + " has a login with a % that is not written %25");
    }
  }

  private String key(String name) {
    return "petrel.test." + engine.name().toLowerCase(Locale.ROOT) + "." + name;
  }

  /** An empty property hides the variable, so that one run can go back to the embedded server. */
  private @Nullable String get(String name) {
    List<String> keys = List.of(key(name), key(name).replace(".mariadb.", ".mysql."));
    return Stream.concat(
            keys.stream().map(properties),
            keys.stream()
                .map(key -> environment.apply(key.toUpperCase(Locale.ROOT).replace('.', '_'))))
        .filter(Objects::nonNull)
        .findFirst()
        .filter(value -> !value.isEmpty())
        .orElse(null);
  }
}
