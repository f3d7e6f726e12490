package io.github.petrel.internal.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.internal.pool.UrlSettings;
import io.github.petrel.internal.vertx.MajorVersion;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.SqlConnectOptions;
import java.io.File;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These only parse; no host here is contacted. */
class DatabaseUrlTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          postgresql://ann:p%40s+s@db_1:5433/shop               | ann:p@s+s@db_1:5433/shop
          postgres://ann:p@ss:w@db/my%20shop                    | ann:p@ss:w@db:5432/my shop
          jdbc:postgresql:shop?user=ann&password=a+b%26         | ann:a b&@localhost:5432/shop
          JDBC:PostgreSQL://a:1,[::1]:2,c/s?user=u              | u:@a:1/s u:@::1:2/s u:@c:5432/s
          postgresql://u@/?host=/run/pg&port=6432&dbname=s      | u:@/run/pg:6432/s
          mysql://u:p@db                                        | u:p@db:3306/
          jdbc:mysql:replication://a,b:3307/s?user=u&password=p | u:p@a:3306/s u:p@b:3307/s
          jdbc:mariadb://db/s?user=u&password=50%+x             | u:50%+x@db:3306/s
          """)
  void readsAddressAndLogin(String url, String expected) {
    List<String> hosts =
        parse(url).hosts().stream()
            .map(
                h ->
                    "%s:%s@%s:%s/%s"
                        .formatted(
                            h.getUser(),
                            h.getPassword(),
                            h.getHost(),
                            h.getPort(),
                            h.getDatabase()))
            .toList();
    assertThat(String.join(" ", hosts)).isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jdbc:postgresql://db/s                                        | PREFER          | nothing
          jdbc:postgresql://localhost:1,127.0.0.1/s                     | DISABLE         | nothing
          jdbc:postgresql://localhost,db/s                              | PREFER          | nothing
          jdbc:postgresql://localhost/s?sslmode=require                 | REQUIRE         | nothing
          jdbc:postgresql://db/s?ssl                                    | VERIFY_FULL     | host
          postgresql://db/s?sslrootcert=system                          | VERIFY_FULL     | host
          postgresql://db/s?sslmode=require&sslrootcert=ROOT            | REQUIRE         | chain
          postgresql://db/s?SSLMODE=Verify_CA&sslrootcert=ROOT          | VERIFY_CA       | chain
          jdbc:postgresql://db/s?ssl=true&sslfactory=org.postgresql.ssl.NonValidatingFactory | REQUIRE | nothing
          jdbc:mysql://db/s                                             | PREFERRED       | nothing
          jdbc:mysql://db/s?useSSL=false&allowPublicKeyRetrieval=true   | DISABLED        | nothing
          jdbc:mysql://db/s?useSSL=true&requireSSL=true                 | REQUIRED        | nothing
          jdbc:mysql://db/s?useSSL=true&verifyServerCertificate=true    | VERIFY_CA       | chain
          jdbc:mysql://db/s?useSSL=false&sslMode=VERIFY_IDENTITY        | VERIFY_IDENTITY | host
          jdbc:mariadb://db/s                                           | DISABLED        | nothing
          jdbc:mariadb://db/s?useSsl=true                               | VERIFY_IDENTITY | host
          jdbc:mariadb://db/s?sslMode=trust                             | REQUIRED        | nothing
          jdbc:mariadb://db/s?sslMode=verify-ca&serverSslCert=ROOT      | VERIFY_CA       | chain
          """)
  void readsTlsAsTheUrlsOwnDriverDoes(String url, String mode, String checks, @TempDir Path folder)
      throws Exception {
    Path root = Files.write(folder.resolve("root.crt"), anRsaCertificate());
    SqlConnectOptions options = first(url.replace("ROOT", root.toString()));
    Enum<?> actual =
        options instanceof PgConnectOptions pg
            ? pg.getSslMode()
            : ((MySQLConnectOptions) options).getSslMode();
    var ssl = MajorVersion.tls(options);
    assertThat(actual.name()).isEqualTo(mode);
    assertThat(ssl.isTrustAll()).isEqualTo(checks.equals("nothing"));
    assertThat(ssl.getTrustOptions() == null).isEqualTo(checks.equals("nothing"));
    assertThat(ssl.getHostnameVerificationAlgorithm())
        .isEqualTo(checks.equals("host") ? "HTTPS" : "");
  }

  @Test
  void aDerKeyLoadsAndADamagedOrLockedOneIsNamed(@TempDir Path folder) throws Exception {
    PrivateKey key = KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate();
    Path keyFile = Files.write(folder.resolve("client.pk8"), key.getEncoded());
    Path certificate = Files.write(folder.resolve("client.crt"), anRsaCertificate());
    String url = "jdbc:postgresql://db/s?sslcert=" + certificate + "&sslkey=";
    var keys = (PemKeyCertOptions) MajorVersion.tls(first(url + keyFile)).getKeyCertOptions();
    assertThat(keys.getKeyValue().toString())
        .contains(Base64.getMimeEncoder().encodeToString(key.getEncoded()));
    assertThatThrownBy(() -> parse(url + certificate)).hasMessageContaining("sslkey is damaged");

    Path store = folder.resolve("client.p12");
    KeyStore empty = KeyStore.getInstance("PKCS12");
    empty.load(null, null);
    try (OutputStream out = Files.newOutputStream(store)) {
      empty.store(out, "right".toCharArray());
    }
    assertThat(MajorVersion.tls(first(url + store + "&sslpassword=right")).getKeyCertOptions())
        .isNotNull();
    assertThatThrownBy(() -> parse(url + store + "&sslpassword=s3cret"))
        .hasMessageContaining("password is wrong")
        .hasMessageNotContaining("s3cret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jdbc:postgresql://db/s?options=-c%20TimeZone=Asia/Tokyo    |
          postgresql://db/s?options=-c%20TimeZone=Asia/Tokyo         | Asia/Tokyo
          postgresql://db/s?timezone=utc                             | UTC
          jdbc:mysql://db/s?serverTimezone=GMT%2B8                   | GMT+08:00
          jdbc:mysql://db/s?serverTimezone=GMT+8:00                  | GMT+08:00
          jdbc:mysql://db/s?connectionTimeZone=Asia/Shanghai         | Asia/Shanghai
          jdbc:mysql://db/s?sessionVariables=time_zone='-03:00'      |
          mysql://db/s?sessionVariables=time_zone='-03:00'           | -03:00
          jdbc:mysql://db/s?connectionTimeZone=LOCAL                 |
          """)
  void readsTheTimeZone(String url, ZoneId zone) {
    assertThat(parse(url).zone().named()).isEqualTo(zone);
  }

  @Test
  void passesSchemaAndSessionSettingsOn() {
    assertThat(
            first("jdbc:postgresql://db/s?currentSchema=a,b&ApplicationName=till").getProperties())
        .containsEntry("search_path", "a,b")
        .containsEntry("application_name", "till");
    assertThat(first("postgresql://db/s?lock_timeout=5s").getProperties())
        .containsEntry("lock_timeout", "5s");
    assertThat(parse("jdbc:mysql://db/s?sessionVariables=a='x;y';b=2").sessionSetup())
        .containsExactly("SET a='x;y',b=2");
  }

  @Test
  void namesParametersThatHaveNoEffect() {
    parse("jdbc:mysql://db/s?useUnicode=true&characterEncoding=utf8&cachePrepStmts=true&useSsh=77");
    assertThat(warnings).singleElement().asString().endsWith("[useSsh]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jdbc:oracle:thin:u/s3cret@db                               | must start with
          postgresql://u:s3cret/x@db/s                               | %2F
          postgresql://u:1/s3cret@db/s                               | %2F
          postgresql://u:s3cret?x@db/s                               | %3F
          postgresql://u:s3cret%@db/s                                | hex digits
          jdbc:mysql://db/s?password=a&s3cret                        | name=value
          jdbc:mysql://address=(host=db)(password=s3cret)/s          | host:port
          mysql://u:s3cret@db:70000/s                                | port
          postgresql://u:s3cret@db/s?sslmode=requir                  | sslmode must be
          postgresql://u:s3cret@db/s?sslmode=verify-ca               | sslrootcert
          postgresql://u:s3cret@db/s?ssl=true&sslrootcert=/no/file   | sslrootcert cannot be read
          postgresql://u:s3cret@db/s?sslcert=a.crt                   | sslkey
          postgresql://u:s3cret@db/s?channel_binding=require         | channel_binding
          postgresql://u:s3cret@db/s?require_auth=scram-sha-256      | require_auth
          postgresql://u:s3cret@db/s?TimeZone=GMT%2B8                | opposite
          jdbc:postgresql://db/s?gssEncMode=require                  | gssEncMode
          jdbc:postgresql://db/s?sslfactory=com.shop.Pinned          | sslfactory
          jdbc:postgresql://db/s?sslpassword=s3cret                  | sslpassword
          jdbc:postgresql://db/s?sslmode=verify-full&sslfactory=org.postgresql.ssl.NonValidatingFactory | sslfactory
          jdbc:postgresql://a,b/s?targetServerType=secondary         | replica
          jdbc:mysql://db/s?sslMode=always                           | sslMode must be
          jdbc:mysql://db/s?useSSL=maybe                             | useSSL must be
          jdbc:mysql://db/s?password2=s3cret                         | password2
          jdbc:mysql://db/s?socksProxyHost=gate                      | socksProxyHost
          jdbc:mysql://db/s?allowLoadLocalInfileInPath=/data         | allowLoadLocalInfileInPath
          jdbc:mysql://db/s?maxRows=100                              | maxRows
          jdbc:mysql://db/s?queryInterceptors=com.shop.Audit         | queryInterceptors
          jdbc:mysql://db/s?socketTimeout=soon                       | socketTimeout
          jdbc:mysql://db/s?zeroDateTimeBehavior=skip                | zeroDateTimeBehavior
          jdbc:mysql://db/s?sessionVariables=autocommit=0            | autocommit
          jdbc:mysql://db/s?serverTimezone=Mars                      | Mars
          """)
  void aMistakeNamesItsCauseAndNoPassword(String url, String cause) {
    assertThatThrownBy(() -> parse(url))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith("url: ")
        .hasMessageContaining(cause)
        .hasMessageNotContaining("s3cret")
        .hasNoCause();
  }

  @ParameterizedTest
  @CsvSource({
    "vertx-pg-client, mysql://db/s, postgresql://db/s",
    "vertx-mysql-client, postgresql://db/s, mysql://db/s"
  })
  void needsOnlyTheClientOfTheUrl(String absent, String works, String fails) throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.contains(absent)) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Method parse = loader.loadClass(DatabaseUrl.class.getName()).getMethod("parse", String.class);
      assertThat(parse.invoke(null, works)).isNotNull();
      assertThatThrownBy(() -> parse.invoke(null, fails))
          .cause()
          .hasMessageContaining("io.vertx:" + absent);
    }
  }

  /** One of the JVM's roots, in DER. */
  private static byte[] anRsaCertificate() throws GeneralSecurityException {
    TrustManagerFactory roots = TrustManagerFactory.getInstance("PKIX");
    roots.init((KeyStore) null);
    return Arrays.stream(((X509TrustManager) roots.getTrustManagers()[0]).getAcceptedIssuers())
        .filter(root -> root.getPublicKey().getAlgorithm().equals("RSA"))
        .findFirst()
        .orElseThrow()
        .getEncoded();
  }

  private UrlSettings parse(String url) {
    return DatabaseUrl.parse(url, warnings::add);
  }

  private SqlConnectOptions first(String url) {
    return parse(url).hosts().get(0);
  }
}
