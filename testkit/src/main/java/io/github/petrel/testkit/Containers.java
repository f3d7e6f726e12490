package io.github.petrel.testkit;

import org.testcontainers.containers.JdbcDatabaseContainer;
import org.testcontainers.containers.MySQLContainer;
import org.testcontainers.containers.PostgreSQLContainer;
import org.testcontainers.utility.DockerImageName;

/** Servers from Testcontainers. A class for each, so that users need only one of its modules. */
final class Containers {
  private Containers() {}

  static final class Postgres {
    private Postgres() {}

    static Address start(String image) {
      DockerImageName name = DockerImageName.parse(image).asCompatibleSubstituteFor("postgres");
      return run(Engine.POSTGRESQL, new PostgreSQLContainer<>(name), "");
    }
  }

  static final class MySql {
    private MySql() {}

    static Address start(String image) {
      DockerImageName name = DockerImageName.parse(image).asCompatibleSubstituteFor("mysql");
      MySQLContainer<?> container = new MySQLContainer<>(name);
      container.withUsername("root"); // The image's other user may not create databases.
      return run(Engine.MARIADB, container, "?allowPublicKeyRetrieval=true");
    }
  }

  private static Address run(Engine engine, JdbcDatabaseContainer<?> container, String options) {
    container.start();
    AtExit.close(container);
    return new Address(
        engine,
        container.getHost(),
        container.getFirstMappedPort(),
        container.getDatabaseName(),
        options,
        container.getUsername(),
        container.getPassword());
  }
}
