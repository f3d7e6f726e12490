package io.github.petrel.internal.pool;

import io.github.petrel.internal.url.Database;
import io.vertx.sqlclient.SqlConnectOptions;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a URL says.
 *
 * @param client that of its database, set as the URL asks
 * @param hosts one for each host of the URL, with login, database, TLS and schema set
 * @param sessionSetup statements to run once on each new connection
 */
public record UrlSettings(
    DatabaseClient client,
    List<SqlConnectOptions> hosts,
    Zone zone,
    List<String> sessionSetup,
    Timeouts timeouts) {

  /**
   * A JDBC driver's time limits in milliseconds, each 0 for none.
   *
   * @param connect for connecting and logging in
   * @param silence for the next bytes of an answer
   */
  public record Timeouts(long connect, long silence) {
    public static final Timeouts NONE = new Timeouts(0, 0);
  }

  /**
   * What the URL says of time zones.
   *
   * @param named the zone of times that have none, if it is not the JVM's
   * @param query gives that zone's name, if the server decides
   * @param former the zone that the first release took from this URL, if the JDBC driver does not
   */
  public record Zone(@Nullable ZoneId named, @Nullable String query, @Nullable ZoneId former) {
    public static final Zone NONE = new Zone(null, null, null);
  }

  /** A server that no URL describes. */
  public static UrlSettings of(DatabaseClient client, List<SqlConnectOptions> hosts) {
    return new UrlSettings(client, hosts, Zone.NONE, List.of(), Timeouts.NONE);
  }

  public Database database() {
    return client.database();
  }
}
