package io.github.petrel.internal.mysql;

import static io.github.petrel.internal.url.UrlParts.mistake;
import static java.lang.Boolean.FALSE;
import static java.lang.Boolean.TRUE;

import io.github.petrel.internal.url.UrlParameters;
import io.github.petrel.internal.url.UrlTls;
import io.github.petrel.internal.vertx.MajorVersion;
import io.vertx.core.net.KeyStoreOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.SslMode;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the TLS parameters of a MySQL URL. */
final class MysqlTls {
  private MysqlTls() {}

  static void read(UrlParameters parameters, boolean maria, MySQLConnectOptions options) {
    SslMode mode = mode(parameters, maria);
    String certificate = parameters.take("serverSslCert", "ssl-ca");
    KeyStoreOptions store = store(parameters, "trustCertificateKeyStore", "trustStore");
    TrustOptions roots = certificate == null ? store : UrlTls.roots("serverSslCert", certificate);
    boolean verify = mode == SslMode.VERIFY_CA || mode == SslMode.VERIFY_IDENTITY;
    Boolean fallBack = parameters.takeFlag("fallbackToSystemTrustStore");
    if (verify && roots == null && FALSE.equals(fallBack)) {
      throw mistake("fallbackToSystemTrustStore=false needs trustCertificateKeyStoreUrl");
    }
    if (verify) {
      UrlTls.verified(options, roots, mode == SslMode.VERIFY_IDENTITY);
    } else {
      UrlTls.unverified(options);
    }
    var ssl = MajorVersion.tls(options);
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
    options.setSslMode(mode);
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

  private static List<String> list(String text) {
    return Arrays.stream(text.strip().split("[,;]")).map(String::strip).toList();
  }
}
