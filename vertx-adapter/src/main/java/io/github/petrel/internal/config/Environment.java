package io.github.petrel.internal.config;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The system properties and these environment variables. */
record Environment(Map<String, String> variables) {
  @Nullable String exact(String name) {
    return System.getProperty(name, variables.get(name));
  }

  /** Also finds {@code db.host-name} as {@code DB_HOSTNAME} or {@code DB_HOST_NAME}. */
  @Nullable String relaxed(String name) {
    String snake = name.replace('.', '_').replace('-', '_');
    return Stream.of(
            exact(name),
            variables.get(name.replace("-", "").replace('.', '_').toUpperCase(Locale.ROOT)),
            variables.get(snake),
            variables.get(snake.toUpperCase(Locale.ROOT)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Not the variables, which hold passwords. */
  @Override
  public String toString() {
    return "Environment";
  }
}
