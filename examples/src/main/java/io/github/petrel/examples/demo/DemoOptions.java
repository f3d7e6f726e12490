package io.github.petrel.examples.demo;

import io.github.petrel.Petrel;
import io.github.petrel.testkit.TestDatabase;
import java.util.Map;

/** The {@code -Ddemo.*} options, which Maven passes on as variables. Empty means not given. */
record DemoOptions(
    String url, String user, String password, boolean serve, int port, String mysql) {
  static DemoOptions of(Map<String, String> variables) {
    boolean serve = Boolean.parseBoolean(variables.get("DEMO_SERVE"));
    String port = serve ? variables.getOrDefault("DEMO_PORT", "8080") : "0";
    if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65_535) {
      throw new IllegalArgumentException("demo.port must be from 0 to 65535, not " + port);
    }
    return new DemoOptions(
        variables.getOrDefault("DEMO_URL", ""),
        variables.getOrDefault("DEMO_USER", ""),
        variables.getOrDefault("DEMO_PASSWORD", ""),
        serve,
        Integer.parseInt(port),
        variables.getOrDefault("DEMO_MYSQL", ""));
  }

  DemoOptions on(TestDatabase database) {
    return new DemoOptions(
        database.url(), database.user(), database.password(), serve, port, mysql);
  }

  Petrel.Builder logIn(Petrel.Builder builder) {
    if (!user.isEmpty()) {
      builder.user(user);
    }
    return password.isEmpty() ? builder : builder.password(password);
  }
}
