package io.github.petrel.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;

/** Databases to generate from. */
final class Schemas {
  private Schemas() {}

  static TestDatabase awkward(Engine engine) throws IOException {
    String script =
        (engine == Engine.MARIADB ? "set sql_mode = 'ANSI_QUOTES';\n" : "")
            + resource("awkward.sql")
            + resource(engine.name().toLowerCase(Locale.ROOT) + ".sql");
    TestDatabase database = TestDatabase.create(engine);
    database.execute(script.split(";\\R"));
    return database;
  }

  static Generator generator(TestDatabase database, Path folder) {
    return Generator.of(database.url(), "shop")
        .user(database.user())
        .password(database.password())
        .javaFolder(folder)
        .resourceFolder(folder);
  }

  private static String resource(String name) throws IOException {
    try (InputStream text = Schemas.class.getResourceAsStream(name)) {
      return new String(text.readAllBytes(), UTF_8);
    }
  }
}
