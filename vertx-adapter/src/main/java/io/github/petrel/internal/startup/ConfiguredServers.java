package io.github.petrel.internal.startup;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.value.ValueRules;
import io.github.petrel.internal.config.Settings;
import io.github.petrel.internal.mysql.MysqlClient;
import io.github.petrel.internal.pool.UrlSettings;
import io.github.petrel.internal.postgres.PostgresClient;
import io.github.petrel.internal.url.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnectOptions;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.ibatis.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The servers that the settings name.
 *
 * @param primary without hosts if it is reached through a user's pool
 */
record ConfiguredServers(UrlSettings primary, List<UrlSettings> replicas, ZoneId zone) {
  /** Checks that the settings name the primary exactly once. */
  static void check(Settings settings) {
    long named =
        Stream.of(settings.url, settings.connectOptions, settings.pool)
            .filter(Objects::nonNull)
            .count();
    if (named != 1) {
      throw CheckedSettings.mistake(
          "url", "set " + (named == 0 ? "one" : "only one") + " of url, connectOptions and pool");
    }
  }

  /**
   * Reads the URLs, and perhaps the files that they name. Blocks.
   *
   * @param pooled the kind of server behind the user's pool, if there is one
   */
  static ConfiguredServers of(Settings settings, @Nullable Database pooled) {
    UrlSettings primary;
    if (pooled != null) {
      primary =
          UrlSettings.of(
              pooled == Database.POSTGRESQL ? new PostgresClient() : new MysqlClient(), List.of());
    } else if (settings.connectOptions != null) {
      primary =
          database(settings.connectOptions) == Database.POSTGRESQL
              ? UrlSettings.of(new PostgresClient(), List.of(settings.connectOptions))
              : MysqlClient.target(settings.connectOptions);
    } else {
      primary = DatabaseUrl.parse(Objects.requireNonNull(settings.url));
    }
    List<UrlSettings> replicas = settings.replicas.stream().map(DatabaseUrl::parse).toList();
    if (replicas.stream().anyMatch(replica -> replica.database() != primary.database())) {
      throw CheckedSettings.mistake(
          "replica", "must be a " + primary.database() + " server, as the primary is");
    }
    ZoneId zone =
        settings.timeZone != null
            ? settings.timeZone
            : Objects.requireNonNullElseGet(primary.zone().named(), ZoneId::systemDefault);
    ZoneId former = primary.zone().former();
    if (settings.timeZone == null && former != null && !former.getRules().equals(zone.getRules())) {
      LogFactory.getLog(ConfiguredServers.class)
          .warn(
              ("url: as with the JDBC driver, times are stored and read in the JVM's zone %s, and not in %s."
                      + " To read what Petrel's first release stored with this URL, set timeZone to %2$s.")
                  .formatted(zone, former));
    }
    return new ConfiguredServers(primary, replicas, zone);
  }

  /**
   * How values are converted.
   *
   * @param serverZone the answer to the URL's zone query, if it has one
   */
  ValueRules rules(Settings settings, @Nullable String serverZone) {
    boolean exact = Boolean.TRUE.equals(settings.exactValues);
    ZoneId times = serverZone == null || settings.timeZone != null ? zone : serverZone(serverZone);
    // Connector/J applies the URL's zone to instants only.
    boolean own = exact || settings.timeZone != null || primary.database() == Database.POSTGRESQL;
    return new ValueRules(
        times, own ? times : ZoneId.systemDefault(), primary.client().driver(), exact);
  }

  private static ZoneId serverZone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw CheckedSettings.mistake(
          "url",
          "the server's time zone " + name + " is ambiguous; name one in connectionTimeZone");
    }
  }

  /** By name, as only one client may be on the class path. */
  private static Database database(SqlConnectOptions options) {
    for (Class<?> type = options.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals("io.vertx.pgclient.PgConnectOptions")) {
        return Database.POSTGRESQL;
      } else if (type.getName().equals("io.vertx.mysqlclient.MySQLConnectOptions")) {
        return Database.MYSQL;
      }
    }
    throw CheckedSettings.mistake(
        "connectOptions", "must be PgConnectOptions or MySQLConnectOptions");
  }

  /** Asks a user's pool what kind of server it reaches. */
  static Future<Database> behind(Pool pool) {
    return pool.getConnection()
        .recover(
            error ->
                Future.failedFuture(
                    new ConnectionLostException(
                        Origin.of("pool"),
                        "gave no connection: " + error.getMessage(),
                        error,
                        false)))
        .compose(
            lease -> lease.close().map(closed -> database(lease.databaseMetadata().productName())));
  }

  private static Database database(String product) {
    return switch (product) {
      case "PostgreSQL" -> Database.POSTGRESQL;
      case "MySQL", "MariaDB" -> Database.MYSQL;
      default ->
          throw CheckedSettings.mistake("pool", "must reach PostgreSQL or MySQL, not " + product);
    };
  }
}
