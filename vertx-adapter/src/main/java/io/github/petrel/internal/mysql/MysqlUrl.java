package io.github.petrel.internal.mysql;

import static io.github.petrel.internal.url.UrlParts.mistake;
import static java.lang.Boolean.TRUE;
import static java.util.Objects.requireNonNullElse;

import io.github.petrel.internal.mysql.protocol.ColumnRules;
import io.github.petrel.internal.pool.UrlSettings;
import io.github.petrel.internal.url.UrlParameters;
import io.github.petrel.internal.url.UrlParts;
import io.github.petrel.internal.url.UrlTls;
import io.vertx.mysqlclient.MySQLConnectOptions;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the parameters of Connector/J, MariaDB's driver and the Vert.x MySQL client. */
public final class MysqlUrl {
  private static final Pattern ZONE_VARIABLE =
      Pattern.compile("(?i)\\btime_zone\\s*=\\s*['\"]([^'\"]*)");

  private static final String SERVER_ZONE =
      "SELECT IF(@@time_zone = 'SYSTEM', @@system_time_zone, @@time_zone)";

  private MysqlUrl() {}

  public static UrlSettings read(UrlParts url) {
    UrlParameters parameters = url.parameters();
    MySQLConnectOptions shared = new MySQLConnectOptions();
    MysqlTls.read(parameters, url.scheme().endsWith("mariadb"), shared);
    login(parameters, shared);
    pipelining(parameters.take("pipeliningLimit"), shared);
    List<String> setup = sessionSetup(parameters);
    UrlSettings.Zone zone = zone(parameters, setup, url.jdbc());
    MysqlClient client = new MysqlClient(settings(parameters), columns(parameters));
    UrlSettings.Timeouts timeouts =
        new UrlSettings.Timeouts(
            parameters.takeNumber("connectTimeout"), parameters.takeNumber("socketTimeout"));
    DriverOptions.dismiss(parameters);
    List<MySQLConnectOptions> hosts = url.eachHost(() -> new MySQLConnectOptions(shared));
    return new UrlSettings(client, List.copyOf(hosts), zone, List.copyOf(setup), timeouts);
  }

  private static MysqlSettings settings(UrlParameters parameters) {
    return new MysqlSettings(
        parameters.takeFlag("allowMultiQueries", false),
        parameters.takeFlag("allowLoadLocalInfile", parameters.takeFlag("allowLocalInfile", false)),
        parameters.takeFlag("allowPublicKeyRetrieval", true),
        parameters.takeFlag("interactiveClient", false),
        parameters.takeFlag("createDatabaseIfNotExist", false),
        parameters.takeFlag("sendFractionalSeconds", true),
        parameters.takeFlag("jdbcCompliantTruncation", true));
  }

  private static ColumnRules columns(UrlParameters parameters) {
    String zeroDates =
        parameters.takeChoice(
            "zeroDateTimeBehavior", "convert-to-null", "converttonull", "exception", "round");
    long mostBytes = parameters.takeNumber("maxAllowedPacket");
    boolean prepares = parameters.takeFlag("useServerPrepStmts", false);
    return new ColumnRules(
        parameters.takeFlag("tinyInt1isBit"),
        !parameters.takeFlag("yearIsDateType", true),
        parameters.takeFlag("blobsAreStrings", false),
        parameters.takeFlag("functionsNeverReturnBlobs", false),
        switch (requireNonNullElse(zeroDates, "")) {
          case "exception" -> ColumnRules.ZeroDates.TEXT;
          case "round" -> ColumnRules.ZeroDates.ROUNDED;
          default -> ColumnRules.ZeroDates.NULL;
        },
        mostBytes == 0 ? Long.MAX_VALUE : mostBytes,
        parameters.takeFlag("useCursorFetch", false) || prepares);
  }

  private static void login(UrlParameters parameters, MySQLConnectOptions options) {
    String key = parameters.take("serverRSAPublicKeyFile");
    if (key != null) {
      options.setServerRsaPublicKeyValue(UrlTls.read("serverRSAPublicKeyFile", key));
    }
    // A URL as a file's name fails when it is loaded.
    parameters.allowOnly("allowUrlInLocalInfile", "true|false");
    options.setUseAffectedRows(parameters.takeFlag("useAffectedRows", false));
    for (String pair :
        requireNonNullElse(parameters.take("connectionAttributes"), "").split(",", -1)) {
      int colon = pair.indexOf(':');
      if (colon > 0) {
        options.addProperty(pair.substring(0, colon).strip(), pair.substring(colon + 1).strip());
      }
    }
  }

  private static List<String> sessionSetup(UrlParameters parameters) {
    List<String> setup = new ArrayList<>();
    String collation = parameters.take("connectionCollation");
    if (collation != null) {
      if (!collation.matches("utf8mb4_\\w+")) {
        throw mistake("connectionCollation must be a collation of utf8mb4");
      }
      setup.add("SET NAMES utf8mb4 COLLATE " + collation);
    }
    String variables = parameters.take("sessionVariables");
    if (variables != null) {
      setup.add("SET " + withCommas(variables));
    }
    String initial = parameters.take("initSql");
    if (initial != null) {
      setup.add(initial);
    }
    if (setup.stream()
        .anyMatch(sql -> sql.matches("(?is).*\\bautocommit\\s*=\\W*(0|off|false).*"))) {
      throw mistake("autocommit cannot be turned off: writes outside a transaction would be lost");
    }
    return setup;
  }

  /** Connector/J also takes a semicolon between two variables. */
  private static String withCommas(String variables) {
    char[] text = variables.toCharArray();
    boolean quoted = false;
    for (int at = text.length - 1; at >= 0; at--) {
      quoted ^= text[at] == '\'';
      if (text[at] == ';' && !quoted) {
        text[at] = ',';
      }
    }
    return new String(text);
  }

  /** As with the drivers, the session keeps the server's zone unless the URL asks otherwise. */
  private static UrlSettings.Zone zone(UrlParameters parameters, List<String> setup, boolean jdbc) {
    boolean force =
        TRUE.equals(parameters.takeFlag("forceConnectionTimeZoneToSession"))
            || parameters.has("timezone");
    boolean instants = parameters.takeFlag("preserveInstants", true);
    String named = parameters.take("connectionTimeZone", "serverTimezone", "timezone");
    Matcher variable = ZONE_VARIABLE.matcher(String.join(" ", setup));
    String name = requireNonNullElse(named, variable.find() ? variable.group(1) : "LOCAL");
    if (name.matches("(?i)disabled?|system")) {
      return UrlSettings.Zone.NONE;
    }
    if (name.equalsIgnoreCase("server")) {
      return new UrlSettings.Zone(null, instants ? SERVER_ZONE : null, null);
    }
    ZoneId zone =
        name.matches("(?i)local|auto") ? null : UrlParameters.zone("connectionTimeZone", name);
    boolean counts = named != null || !jdbc;
    if (force) {
      // An offset needs no time zone tables on the server.
      String id =
          requireNonNullElse(counts ? zone : null, ZoneId.systemDefault()).normalized().getId();
      setup.add("SET time_zone = '" + (id.equals("Z") ? "+00:00" : id) + "'");
    }
    return counts && instants
        ? new UrlSettings.Zone(zone, null, null)
        : new UrlSettings.Zone(null, null, zone);
  }

  /** Off unless asked for, as some proxies cannot take it. */
  private static void pipelining(@Nullable String limit, MySQLConnectOptions options) {
    if (limit != null && !limit.matches("[1-9]\\d{0,5}")) {
      throw mistake("pipeliningLimit must be a positive number");
    }
    options.setPipeliningLimit(limit == null ? 1 : Integer.parseInt(limit));
  }
}
