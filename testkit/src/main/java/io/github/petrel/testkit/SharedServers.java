package io.github.petrel.testkit;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/** The one server of each engine that the tests of a JVM share. */
final class SharedServers {
  private static final Map<Engine, Supplier<TestDatabase>> SERVERS = new EnumMap<>(Engine.class);

  private SharedServers() {}

  static TestDatabase createDatabase(Engine engine) {
    return server(engine).get();
  }

  private static synchronized Supplier<TestDatabase> server(Engine engine) {
    return SERVERS.computeIfAbsent(engine, SharedServers::select);
  }

  private static Supplier<TestDatabase> select(Engine engine) {
    ServerSettings settings = ServerSettings.of(engine);
    Address existing = settings.existingServer();
    if (existing != null) {
      return () -> TestDatabase.createOn(existing, () -> true);
    }
    String image = settings.image();
    if (image != null) {
      Address container = startContainer(engine, image);
      return () -> TestDatabase.createOn(container, () -> true);
    }
    return EmbeddedServer.start(engine)::createDatabase;
  }

  private static Address startContainer(Engine engine, String image) {
    try {
      return engine == Engine.POSTGRESQL
          ? Containers.Postgres.start(image)
          : Containers.MySql.start(image);
    } catch (NoClassDefFoundError e) {
      String artifact = engine == Engine.POSTGRESQL ? "postgresql" : "mysql";
      throw new IllegalStateException(
          "The image " + image + " needs org.testcontainers:" + artifact + " on the class path", e);
    }
  }
}
