package io.github.petrel.internal.url;

import static io.github.petrel.internal.url.UrlParts.mistake;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.github.petrel.internal.vertx.MajorVersion;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.KeyStoreOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.sqlclient.SqlConnectOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.concurrent.Callable;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Turns the certificates and keys that a URL names into Vert.x's TLS options. */
public final class UrlTls {
  private UrlTls() {}

  /** Encrypts, and checks nothing. */
  public static void unverified(SqlConnectOptions options) {
    MajorVersion.tls(options).setTrustAll(true).setHostnameVerificationAlgorithm("");
  }

  /** Checks the certificate against these roots, or the JVM's. */
  public static void verified(
      SqlConnectOptions options, @Nullable TrustOptions roots, boolean checkHost) {
    MajorVersion.tls(options)
        .setTrustOptions(roots == null ? jvmRoots() : roots)
        .setHostnameVerificationAlgorithm(checkHost ? "HTTPS" : "");
  }

  public static TrustOptions roots(String name, String location) {
    Buffer roots = pem(name, location, "CERTIFICATE");
    check(name, () -> CertificateFactory.getInstance("X.509").generateCertificates(stream(roots)));
    return new PemTrustOptions().addCertValue(roots);
  }

  public static PemKeyCertOptions keyPair(String certificate, String key) {
    Buffer keyPem = pem("sslkey", key, "PRIVATE KEY");
    if (keyPem.toString().contains("ENCRYPTED")) {
      throw mistake("sslkey is encrypted; give an unencrypted key or a .p12 file");
    }
    PemKeyCertOptions pair =
        new PemKeyCertOptions()
            .setKeyValue(keyPem)
            .setCertValue(pem("sslcert", certificate, "CERTIFICATE"));
    // The bytes are already read, so loading needs no Vert.x instance.
    check("sslcert or sslkey", () -> pair.loadKeyStore(null));
    return pair;
  }

  public static KeyStoreOptions store(
      String name, String location, @Nullable String type, @Nullable String password) {
    // The JKS provider also reads PKCS #12.
    KeyStoreOptions store =
        new KeyStoreOptions()
            .setType(requireNonNullElse(type, "JKS"))
            .setPassword(password)
            .setValue(read(name, location));
    check(
        name,
        () -> {
          KeyStore keys = KeyStore.getInstance(store.getType());
          keys.load(stream(store.getValue()), password == null ? null : password.toCharArray());
          return keys;
        });
    return store;
  }

  /**
   * The PostgreSQL client never reports a key that does not load; the connection just times out.
   */
  private static void check(String name, Callable<?> load) {
    try {
      load.call();
    } catch (Exception e) {
      throw mistake(name + " is damaged, or its password is wrong: " + e.getMessage());
    }
  }

  private static InputStream stream(Buffer bytes) {
    return new ByteArrayInputStream(bytes.getBytes());
  }

  /** The JDBC drivers also take DER, which Vert.x does not. */
  private static Buffer pem(String name, String location, String kind) {
    Buffer content =
        location.contains("-----BEGIN") ? Buffer.buffer(location) : read(name, location);
    if (content.toString(ISO_8859_1).contains("-----BEGIN")) {
      return content;
    }
    String body = Base64.getMimeEncoder().encodeToString(content.getBytes());
    return Buffer.buffer(
        "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n");
  }

  public static Buffer read(String name, String location) {
    try (InputStream in = open(location)) {
      if (in != null) {
        return Buffer.buffer(in.readAllBytes());
      }
    } catch (IOException | IllegalArgumentException e) {
      throw mistake(name + " cannot be read: " + e);
    }
    throw mistake(name + " is not on the class path: " + location);
  }

  private static @Nullable InputStream open(String location) throws IOException {
    if (location.startsWith("classpath:")) {
      return Thread.currentThread()
          .getContextClassLoader()
          .getResourceAsStream(location.replaceFirst("classpath:/?", ""));
    }
    return location.startsWith("file:")
        ? URI.create(location.replace(" ", "%20")).toURL().openStream()
        : Files.newInputStream(Path.of(location));
  }

  private static TrustOptions jvmRoots() {
    try {
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init((KeyStore) null);
      return TrustOptions.wrap(factory);
    } catch (GeneralSecurityException e) {
      throw mistake("the JVM's trust store cannot be read: " + e);
    }
  }

  /** Vert.x's first TLS context reads the JVM's trust store, which would block an event loop. */
  public static void warmUp() {
    try {
      Class.forName("io.vertx.core.spi.tls.DefaultJDKCipherSuite");
    } catch (ClassNotFoundException inAnotherVersion) {
      // Then the first connection is a little slower.
    }
  }
}
