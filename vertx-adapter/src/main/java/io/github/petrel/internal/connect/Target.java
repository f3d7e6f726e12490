package io.github.petrel.internal.connect;

import io.vertx.sqlclient.SqlConnectOptions;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a URL says.
 *
 * @param hosts one for each host of the URL, with login, database, TLS and schema set
 * @param timeZone the URL's time zone, if it names one
 * @param sessionSetup statements to run once on each new connection
 */
public record Target(
    Database database,
    List<SqlConnectOptions> hosts,
    @Nullable ZoneId timeZone,
    List<String> sessionSetup) {}
