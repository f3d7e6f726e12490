package io.github.petrel.internal.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.internal.pool.UrlSettings;
import io.github.petrel.support.Texts;
import io.vertx.sqlclient.SqlConnectOptions;
import java.net.URLEncoder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Any URL ends in a target or a named error, and in linear time. No host is contacted. */
class AnyUrlTest {
  private static final List<String> SCHEMES =
      List.of("postgresql:", "jdbc:postgresql:", "mysql:", "jdbc:mysql:", "jdbc:mariadb:");
  private static final List<String> PIECES =
      List.of(
          ("/~:~@~?~&~=~,~;~[~]~%~%2F~%00~%ff~+~-~ ~\n~'~é~😀~0~1~65536~99999999999999999999~true"
                  + "~require~verify-full~UTC~GMT+8:00~server~localhost~[::1]~-c timezone=~time_zone='")
              .split("~", -1));

  /** Not those that name a file. */
  private static final List<String> PARAMETERS =
      List.of(
          """
          user host port dbname schema ssl sslmode useSSL sslfactory sslNegotiation tlsVersions \
          tlsCiphersuites channelBinding options TimeZone serverTimezone timezone currentSchema \
          connectTimeout socketTimeout targetServerType sessionVariables initSql pipeliningLimit \
          connectionAttributes connectionCollation maxAllowedPacket zeroDateTimeBehavior other\
          """
              .split(" ", -1));

  @Test
  void anyLoginAndNameComeBackFromTheirEscapes() {
    Random random = new Random(15);
    for (int round = 0; round < 300; round++) {
      String user = "u" + Texts.of(random, PIECES, 3);
      String password = Texts.of(random, PIECES, 5);
      String name = Texts.of(random, PIECES, 3);
      String form =
          random.nextBoolean()
              ? "//%s:%s@localhost/%s"
              : "//localhost/%3$s?user=%1$s&password=%2$s";
      // MariaDB's driver decodes no parameter.
      String url =
          Texts.pick(random, SCHEMES.subList(0, 4))
              + form.formatted(escaped(user), escaped(password), escaped(name));

      assertThat(parse(url).hosts().get(0))
          .as(url)
          .returns(user, SqlConnectOptions::getUser)
          .returns(password, SqlConnectOptions::getPassword)
          .returns(name, SqlConnectOptions::getDatabase);
    }
  }

  @Test
  void anyUrlIsReadOrRefusedWithoutItsPassword() {
    Random random = new Random(15);
    int rounds = 4000;
    int read = 0;
    for (int round = 0; round < rounds; round++) {
      StringBuilder text = new StringBuilder(Texts.pick(random, SCHEMES));
      for (String part : List.of("//", "ann:", "s3cret@", "localhost", ":5432", "/shop", "?")) {
        text.append(part).append(random.nextInt(8) == 0 ? Texts.of(random, PIECES, 2) : "");
      }
      for (int left = random.nextInt(3); left > 0; left--) {
        text.append(Texts.pick(random, PARAMETERS) + "=" + Texts.of(random, PIECES, 2) + "&");
      }
      String url = text.toString();

      String mistake = Texts.mistake(url, () -> assertThat(parse(url).hosts()).isNotEmpty());

      if (mistake == null) {
        read++;
      } else {
        assertThat(mistake).as(url).startsWith("url: ").doesNotContain("s3cret");
      }
    }
    assertThat(read).isBetween(rounds / 10, rounds * 9 / 10);
  }

  @Test
  void onlyASemicolonOutsideQuotesSeparatesVariables() {
    assertThat(parse("mysql://localhost/a?sessionVariables=a=';';b='it''s;';c=1").sessionSetup())
        .containsExactly("SET a=';',b='it''s;',c=1");
  }

  /** Quadratic work on these takes many minutes. The limit only ends a run that would hang. */
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          postgresql://                         | @          | localhost/a?a=\\n1 |
          postgresql://                         | ,          | /a                | hosts
          postgresql://localhost/a?             | a=1&       | ~~                |
          postgresql://localhost/a?options=     | -c+        | ~~                |
          mysql://localhost/a?sessionVariables= | a='';      | b=1               |
          mysql://localhost/a?initSql=          | time_zone+ | ~~                |
          mysql://localhost/a?tlsVersions=a     | +          | b                 |
          mysql://localhost/a?serverTimezone=   | +1         | ~~                | time zone
          """)
  void aLongUrlIsReadOrRefused(String head, String repeated, String tail, String cause) {
    String url = head + repeated.repeat(500_000 / repeated.length()) + tail.translateEscapes();

    String mistake = Texts.mistake(url, () -> parse(url));

    if (cause == null) {
      assertThat(mistake).isNull();
    } else {
      assertThat(mistake).contains(cause);
    }
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private static UrlSettings parse(String url) {
    return DatabaseUrl.parse(url, warning -> {});
  }
}
