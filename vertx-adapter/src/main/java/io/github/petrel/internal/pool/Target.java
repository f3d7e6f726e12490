package io.github.petrel.internal.pool;

import io.github.petrel.internal.url.Database;
import java.util.List;
import org.jspecify.annotations.Nullable;
import io.vertx.sqlclient.SqlConnectOptions;
import java.time.ZoneId;
/**
 * What a URL says.
 *
 * @param client that of its database, set as the URL asks
 * @param hosts one for each host of the URL, with login, database, TLS and schema set
 * @param timeZone the URL's time zone, if it names one
 * @param sessionSetup statements to run once on each new connection
 */
public record Target(
    Client client,
    List<SqlConnectOptions> hosts,
    @Nullable ZoneId timeZone,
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

  /** A server that no URL describes. */
  public static Target of(Client client, List<SqlConnectOptions> hosts) {
    return new Target(client, hosts, null, List.of(), Timeouts.NONE);
  }

  public Database database() {
    return client.database();
  }
}
