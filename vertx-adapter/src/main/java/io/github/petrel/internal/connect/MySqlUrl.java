package io.github.petrel.internal.connect;

import static io.github.petrel.internal.connect.UrlParts.mistake;
import static java.lang.Boolean.FALSE;
import static java.lang.Boolean.TRUE;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.KeyStoreOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.SslMode;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the parameters of Connector/J, MariaDB's driver and the Vert.x MySQL client. */
final class MySqlUrl {
  private static final Pattern SEPARATOR_OUTSIDE_QUOTES =
      Pattern.compile(";(?=[^']*(?:'[^']*'[^']*)*$)");
  private static final Pattern ZONE_VARIABLE =
      Pattern.compile("(?i)\\btime_zone\\s*=\\s*['\"]([^'\"]*)");

  private MySqlUrl() {}

  static Target read(UrlParts url) {
    UrlParameters parameters = url.parameters();
    MySQLConnectOptions shared = new MySQLConnectOptions();
    tls(parameters, url.scheme().endsWith("mariadb"), shared);
    login(parameters, shared);
    pipelining(parameters.take("pipeliningLimit"), shared);
    List<String> setup = sessionSetup(parameters);
    ZoneId zone = zone(parameters, setup);
    // These tune a JDBC driver, or ask for what Petrel does anyway.
    parameters.take("useUnicode", "characterEncoding", "autoReconnect", "rewriteBatchedStatements");
    parameters.take("cachePrepStmts", "prepStmtCacheSize", "prepStmtCacheSqlLimit");
    parameters.take("useServerPrepStmts", "tcpKeepAlive");
    List<MySQLConnectOptions> hosts = url.eachHost(() -> new MySQLConnectOptions(shared));
    return new Target(Database.MYSQL, List.copyOf(hosts), zone, List.copyOf(setup));
  }

  private static void tls(UrlParameters parameters, boolean maria, MySQLConnectOptions options) {
    SslMode mode = mode(parameters, maria);
    String certificate = parameters.take("serverSslCert", "ssl-ca");
    KeyStoreOptions store = store(parameters, "trustCertificateKeyStore", "trustStore");
    TrustOptions roots = certificate == null ? store : UrlTls.roots("serverSslCert", certificate);
    boolean verify = mode == SslMode.VERIFY_CA || mode == SslMode.VERIFY_IDENTITY;
    Boolean fallBack = parameters.takeFlag("fallbackToSystemTrustStore");
    if (verify && roots == null && FALSE.equals(fallBack)) {
      throw mistake("fallbackToSystemTrustStore=false needs trustCertificateKeyStoreUrl");
    }
    ClientSSLOptions ssl =
        verify ? UrlTls.verified(roots, mode == SslMode.VERIFY_IDENTITY) : UrlTls.unverified();
    ssl.setKeyCertOptions(store(parameters, "clientCertificateKeyStore", "keyStore"));
    String versions = parameters.take("tlsVersions", "enabledTLSProtocols", "enabledSslProtocols");
    if (versions != null) {
      ssl.setEnabledSecureTransportProtocols(new LinkedHashSet<>(list(versions)));
    }
    String ciphers =
        parameters.take("tlsCiphersuites", "enabledSSLCipherSuites", "enabledSslCipherSuites");
    if (ciphers != null) {
      list(ciphers).forEach(ssl::addEnabledCipherSuite);
    }
    options.setSslMode(mode).setSslOptions(ssl);
  }

  private static SslMode mode(UrlParameters parameters, boolean maria) {
    String written = parameters.take("sslMode", "ssl-mode");
    SslMode older = olderMode(parameters, maria);
    if (written == null) {
      return older;
    }
    return switch (written.strip().toLowerCase(Locale.ROOT).replace('_', '-')) {
      case "disabled", "disable" -> SslMode.DISABLED;
      case "preferred" -> SslMode.PREFERRED;
      case "required", "trust" -> SslMode.REQUIRED;
      case "verify-ca" -> SslMode.VERIFY_CA;
      case "verify-identity", "verify-full" -> SslMode.VERIFY_IDENTITY;
      default ->
          throw mistake(
              "sslMode must be one of DISABLED, PREFERRED, REQUIRED, VERIFY_CA, VERIFY_IDENTITY");
    };
  }

  /**
   * The flags that came before {@code sslMode}; the two drivers read {@code useSSL} differently.
   */
  private static SslMode olderMode(UrlParameters parameters, boolean maria) {
    Boolean use = parameters.takeFlag("useSSL");
    boolean require = TRUE.equals(parameters.takeFlag("requireSSL"));
    boolean verify = TRUE.equals(parameters.takeFlag("verifyServerCertificate"));
    boolean trust = TRUE.equals(parameters.takeFlag("trustServerCertificate"));
    boolean anyHost = TRUE.equals(parameters.takeFlag("disableSslHostnameVerification"));
    if (maria && TRUE.equals(use)) {
      return trust ? SslMode.REQUIRED : anyHost ? SslMode.VERIFY_CA : SslMode.VERIFY_IDENTITY;
    }
    if (FALSE.equals(use)) {
      return SslMode.DISABLED;
    }
    if (verify || require) {
      return verify ? SslMode.VERIFY_CA : SslMode.REQUIRED;
    }
    return maria ? SslMode.DISABLED : SslMode.PREFERRED;
  }

  private static @Nullable KeyStoreOptions store(
      UrlParameters parameters, String name, String mariaName) {
    String location = parameters.take(name + "Url", mariaName);
    if (location == null) {
      return null;
    }
    return UrlTls.store(
        name + "Url",
        location,
        parameters.take(name + "Type", mariaName + "Type"),
        parameters.take(name + "Password", mariaName + "Password"));
  }

  private static void login(UrlParameters parameters, MySQLConnectOptions options) {
    String key = parameters.take("serverRSAPublicKeyFile");
    if (key != null) {
      options.setServerRsaPublicKeyValue(UrlTls.read("serverRSAPublicKeyFile", key));
    }
    // Without TLS or a key, the client asks the server for its key, and cannot be told not to.
    boolean mayAsk = key == null && options.getSslMode().compareTo(SslMode.REQUIRED) < 0;
    if (FALSE.equals(parameters.takeFlag("allowPublicKeyRetrieval")) && mayAsk) {
      throw mistake(
          "allowPublicKeyRetrieval=false needs sslMode=REQUIRED or serverRSAPublicKeyFile");
    }
    // The client always offers LOCAL INFILE to the server, but never reads a URL for it.
    parameters.allowOnly("allowLoadLocalInfile", "true");
    parameters.allowOnly("allowLocalInfile", "true");
    parameters.allowOnly("allowUrlInLocalInfile", "true|false");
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
      setup.add("SET " + SEPARATOR_OUTSIDE_QUOTES.matcher(variables).replaceAll(","));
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

  /** As with the drivers, the session keeps the server's zone unless the URL asks otherwise. */
  private static @Nullable ZoneId zone(UrlParameters parameters, List<String> setup) {
    boolean force =
        TRUE.equals(parameters.takeFlag("forceConnectionTimeZoneToSession"))
            || parameters.has("timezone");
    String named = parameters.take("connectionTimeZone", "serverTimezone", "timezone");
    Matcher variable = ZONE_VARIABLE.matcher(String.join(" ", setup));
    String name = requireNonNullElse(named, variable.find() ? variable.group(1) : "LOCAL");
    if (name.matches("(?i)disabled?|system")) {
      return null;
    }
    ZoneId zone =
        name.matches("(?i)local|auto") ? null : UrlParameters.zone("connectionTimeZone", name);
    if (force) {
      // An offset needs no time zone tables on the server.
      String id = requireNonNullElse(zone, ZoneId.systemDefault()).normalized().getId();
      setup.add("SET time_zone = '" + (id.equals("Z") ? "+00:00" : id) + "'");
    }
    return zone;
  }

  /** Off unless asked for, as some proxies cannot take it. */
  private static void pipelining(@Nullable String limit, MySQLConnectOptions options) {
    if (limit != null && !limit.matches("[1-9]\\d{0,5}")) {
      throw mistake("pipeliningLimit must be a positive number");
    }
    options.setPipeliningLimit(limit == null ? 1 : Integer.parseInt(limit));
  }

  private static List<String> list(String text) {
    return List.of(text.strip().split("\\s*[,;]\\s*"));
  }
}
