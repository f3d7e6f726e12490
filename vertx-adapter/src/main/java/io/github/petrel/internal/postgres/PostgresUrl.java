package io.github.petrel.internal.postgres;

import static io.github.petrel.internal.url.UrlParts.mistake;
import static java.util.Objects.requireNonNullElse;

import io.github.petrel.internal.pool.UrlSettings;
import io.github.petrel.internal.url.UrlParameters;
import io.github.petrel.internal.url.UrlParts;
import io.github.petrel.internal.url.UrlTls;
import io.github.petrel.internal.vertx.MajorVersion;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the parameters of pgjdbc, libpq and the Vert.x PostgreSQL client. */
public final class PostgresUrl {
  private static final Pattern ZONE_OPTION = Pattern.compile("(?i)(?:-c\\s*|--)timezone=(\\S+)");

  private PostgresUrl() {}

  public static UrlSettings read(UrlParts url) {
    UrlParameters parameters = url.parameters();
    PgConnectOptions shared = new PgConnectOptions();
    tls(parameters, url.loopback(), shared);
    login(parameters, shared);
    property(shared, "search_path", parameters.take("currentSchema", "search_path"));
    property(shared, "application_name", parameters.take("ApplicationName", "application_name"));
    String options = parameters.take("options");
    property(shared, "options", options);
    UrlSettings.Zone zone =
        zone(parameters.take("TimeZone"), requireNonNullElse(options, ""), url.jdbc());
    // These tune a JDBC or libpq client, or ask for what Petrel does anyway.
    parameters.take("stringtype", "reWriteBatchedInserts", "tcpKeepAlive", "client_encoding");
    parameters.take("useUnicode", "characterEncoding");
    UrlSettings.Timeouts timeouts =
        new UrlSettings.Timeouts(
            1000 * parameters.takeNumber("loginTimeout", "connectTimeout", "connect_timeout"),
            1000 * parameters.takeNumber("socketTimeout"));

    List<PgConnectOptions> hosts = url.eachHost(() -> new PgConnectOptions(shared));
    String wanted = parameters.take("targetServerType", "target_session_attrs");
    if (hosts.size() > 1
        && wanted != null
        && wanted.matches("(?i).*(second|slave|standby|only).*")) {
      throw mistake(
          "of several hosts Petrel uses the writable one; name a standby in replica(...)");
    }
    if (!url.jdbc()) {
      parameters.refuseUnreadSecurity();
      // As in Vert.x, the other parameters of a URI are settings of the session.
      parameters
          .takeRest()
          .forEach((name, value) -> hosts.forEach(h -> h.addProperty(name, value)));
    }
    return new UrlSettings(new PostgresClient(), List.copyOf(hosts), zone, List.of(), timeouts);
  }

  private static void tls(UrlParameters parameters, boolean loopback, PgConnectOptions options) {
    String factory = requireNonNullElse(parameters.take("sslfactory"), "LibPQFactory");
    String roots = parameters.take("sslrootcert");
    boolean modeIsNamed = parameters.has("sslmode");
    SslMode mode = mode(parameters, roots, loopback);
    switch (factory.replaceFirst("^org\\.postgresql\\.ssl\\.(jdbc4\\.)?", "")) {
      case "LibPQFactory" -> {}
      case "DefaultJavaSSLFactory" -> roots = "system";
      case "NonValidatingFactory" -> {
        if (mode.compareTo(SslMode.REQUIRE) > 0) {
          if (modeIsNamed) {
            throw mistake("sslfactory turns off the checks that sslmode asks for; remove one");
          }
          mode = SslMode.REQUIRE;
        }
        roots = null;
      }
      default -> throw UrlParameters.cannotHonour("sslfactory");
    }
    // As in libpq, a root certificate makes "require" check the chain.
    boolean verify =
        mode.compareTo(SslMode.REQUIRE) > 0 || (mode == SslMode.REQUIRE && roots != null);
    if (verify) {
      UrlTls.verified(options, roots(roots, mode), mode == SslMode.VERIFY_FULL);
    } else {
      UrlTls.unverified(options);
    }
    MajorVersion.tls(options.setSslMode(mode)).setKeyCertOptions(clientKey(parameters));
    String negotiation = parameters.takeChoice("sslNegotiation", "postgres", "direct");
    if (negotiation != null) {
      choose(options, "SslNegotiation", negotiation, "postgres");
    }
  }

  private static SslMode mode(UrlParameters parameters, @Nullable String roots, boolean loopback) {
    String mode =
        parameters.takeChoice(
            "sslmode", "disable", "allow", "prefer", "require", "verify-ca", "verify-full");
    boolean ssl = Boolean.TRUE.equals(parameters.takeFlag("ssl")) || "system".equals(roots);
    // The drivers default to "prefer", but under it the client abandons an open socket each time a
    // server declines TLS. On loopback that would buy nothing.
    String otherwise = loopback ? "disable" : "prefer";
    return SslMode.of(requireNonNullElse(mode, ssl ? "verify-full" : otherwise));
  }

  /** Null stands for the JVM's roots. */
  private static @Nullable TrustOptions roots(@Nullable String named, SslMode mode) {
    if (named != null) {
      return named.equals("system") ? null : UrlTls.roots("sslrootcert", named);
    }
    Path usual = Path.of(System.getProperty("user.home"), ".postgresql", "root.crt");
    if (Files.exists(usual)) {
      return UrlTls.roots("sslrootcert", usual.toString());
    }
    if (mode == SslMode.VERIFY_CA) {
      // Without a host check, anyone's certificate from a public authority would pass.
      throw mistake("sslmode=verify-ca needs sslrootcert");
    }
    return null;
  }

  private static @Nullable KeyCertOptions clientKey(UrlParameters parameters) {
    String certificate = requireNonNullElse(parameters.take("sslcert"), "");
    String key = requireNonNullElse(parameters.take("sslkey"), "");
    if (key.endsWith(".p12") || key.endsWith(".pfx")) {
      return UrlTls.store("sslkey", key, "PKCS12", parameters.take("sslpassword"));
    }
    if (certificate.isEmpty() != key.isEmpty()) {
      throw mistake("sslcert and sslkey must be given together");
    }
    return key.isEmpty() ? null : UrlTls.keyPair(certificate, key);
  }

  private static void login(UrlParameters parameters, PgConnectOptions options) {
    parameters.allowOnly("gssEncMode", "disable|allow|prefer");
    // The client would still answer a server that asks for a plain password, so not "require".
    for (String name : List.of("channelBinding", "channel_binding")) {
      String binding = parameters.takeChoice(name, "disable", "prefer", "require");
      if ("require".equals(binding)) {
        throw mistake(
            "the Vert.x client cannot enforce "
                + name
                + "=require; use sslmode=verify-full instead");
      }
      if (binding != null) {
        choose(options, "ChannelBinding", binding, "prefer");
      }
    }
  }

  /**
   * Sets an option that came with Vert.x 5.2, by the name of its enum.
   *
   * @param before what older clients always do
   */
  private static void choose(PgConnectOptions options, String option, String value, String before) {
    try {
      Class<?> choices = Class.forName("io.vertx.pgclient." + option);
      Object choice = choices.getMethod("of", String.class).invoke(null, value);
      PgConnectOptions.class.getMethod("set" + option, choices).invoke(options, choice);
    } catch (ReflectiveOperationException olderClient) {
      if (!value.equals(before)) {
        String name = Character.toLowerCase(option.charAt(0)) + option.substring(1);
        throw mistake(name + "=" + value + " needs Vert.x 5.2");
      }
    }
  }

  /** pgjdbc gives the session the JVM's zone, whatever the URL says. */
  private static UrlSettings.Zone zone(@Nullable String parameter, String options, boolean jdbc) {
    Matcher option = ZONE_OPTION.matcher(options);
    String name = parameter == null && option.find() ? option.group(1) : parameter;
    boolean signed = name != null && !name.contains("/") && name.matches(".*[1-9].*");
    if (name == null || (signed && jdbc)) {
      return UrlSettings.Zone.NONE;
    }
    if (signed) {
      throw mistake(
          "PostgreSQL and Java read the sign of TimeZone="
              + name
              + " in opposite ways; use a name such as Asia/Shanghai");
    }
    ZoneId zone = UrlParameters.zone("TimeZone", name);
    return jdbc ? new UrlSettings.Zone(null, null, zone) : new UrlSettings.Zone(zone, null, null);
  }

  private static void property(PgConnectOptions options, String name, @Nullable String value) {
    if (value != null) {
      options.addProperty(name, value);
    }
  }
}
