package io.github.petrel.internal.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import io.github.petrel.core.error.ConfigurationException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ConfigFileTest {
  private static final String YAML =
      """
      spring:
        datasource:
          username: zoë  # a comment
          password: 007
      mybatisPlus.global_config:
        db-config: {table-prefix: 商城_}
      ---
      spring.config.activate.on-profile: prod
      petrel:
        scan:
          - a.b
          - a.c
      """;
  private static final String PROPERTIES =
      """
      spring.datasource.username = zoë
      spring.datasource.password:007
      mybatisPlus.global_config.db-config.table-prefix=商\\u57ce_
      #---
      spring.config.activate.on-profile=prod
      petrel.scan[]=a.b,\\
          a.c
      """;

  @TempDir Path folder;

  private final Map<String, String> environment = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  static Stream<Arguments> savedForms() {
    List<Arguments> forms = new ArrayList<>();
    for (String name : List.of("a.yml", "a.YAML", "a.properties")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        forms.add(Arguments.of(name, lineEnd, "", "UTF-8"));
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
          forms.add(Arguments.of(name, lineEnd, "\uFEFF", charset));
        }
      }
    }
    return forms.stream();
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void howAFileIsSavedChangesNothing(String name, String lineEnd, String mark, Charset charset)
      throws IOException {
    String text = mark + (name.endsWith("properties") ? PROPERTIES : YAML).replace("\n", lineEnd);
    Files.writeString(folder.resolve(name), text, charset);
    Settings settings = read(name, "prod");
    assertThat(settings)
        .extracting("user", "password", "scan")
        .containsExactly("zoë", "007", List.of("a.b", "a.c"));
    assertThat(database(settings).getTablePrefix()).isEqualTo("商城_");
    assertThat(read(name).scan).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void otherEncodingsAreReadOrNamed() throws IOException {
    Files.writeString(folder.resolve("a.properties"), "petrel.user=zoë", ISO_8859_1);
    assertThat(read("a.properties").user).isEqualTo("zoë");
    assertThat(warnings).singleElement().asString().contains("a.properties", "ISO-8859-1");

    Files.writeString(folder.resolve("a.yml"), "# für\npetrel.user: ann", ISO_8859_1);
    assertThat(read("a.yml").user).isEqualTo("ann");
    Files.writeString(folder.resolve("a.yml"), "petrel.user: zoë", ISO_8859_1);
    assertThatThrownBy(() -> read("a.yml")).hasMessageContainingAll("petrel.user", "UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.10", "no", "12:30", "2024-01-01", "007", "0x1F", "1e3", "1,2", ""})
  void textStaysText(String text) throws IOException {
    write("a.yml", "mybatis-plus.configuration-properties:\n  v: %s\n  '[a.b]': c".formatted(text));
    assertThat(variables(read("a.yml"))).isEqualTo(Map.of("v", text, "a.b", "c"));
  }

  @Test
  void anchorsMergeAndOtherBlocksMayHoldAnything() throws IOException {
    write(
        "a.yml",
        """
        ---
        ---
        base: &base {username: ann, password: old}
        routes: [{id: 1, to: [[a], {b: c}]}, '${unset}', {{template}}]
        spring.datasource:
          password: |-
            new #1
          <<: *base
        petrel:
          fetch-size:
          max-wait-queue: 1_000
        mybatis-plus.global-config.db-config:
          logic-not-delete-value: null
          logic-delete-value:
        """);
    Settings settings = read("a.yml");
    assertThat(settings)
        .extracting("user", "password", "fetchSize", "maxWaitQueue")
        .containsExactly("ann", "new #1", null, 1000);
    assertThat(database(settings))
        .extracting("logicNotDeleteValue", "logicDeleteValue")
        .containsExactly("null", "1");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          prod             ; prod     ; true
          prod             ; dev      ; false
          dev, prod        ; prod     ; true
          !prod            ; dev      ; true
          !prod            ; dev,prod ; false
          prod & eu        ; prod     ; false
          prod & !(eu | us); prod,ap  ; true
          prod & !(eu | us); prod,us  ; false
          (a & b) | !!c    ; c        ; true
          default          ; ''       ; true
          default          ; prod     ; false
          """)
  void aDocumentAppliesIfItsExpressionHolds(String expression, String active, boolean applies)
      throws IOException {
    write("a.yml", "spring.config.activate.on-profile: '%s'\npetrel.user: x".formatted(expression));
    assertThat(read("a.yml", active).user).isEqualTo(applies ? "x" : null);
  }

  @Test
  void profilesComeFromTheCallTheEnvironmentOrTheFile() throws IOException {
    write(
        "a.yml",
        """
        spring.profiles: {active: '${STAGE:dev}', include: base, group.live: [prod, eu]}
        petrel: {user: none, scan: [x, y]}
        ---
        spring.config.activate.on-profile: [dev, prod]
        petrel: {user: document, scan: [z]}
        """);
    write("a-base.yml", "petrel.password: base");
    write("a-prod.yml", "petrel: {user: prod, password: prod}");
    write("a-eu.yml", "petrel.user: eu");
    assertThat(read("a.yml"))
        .extracting("user", "password", "scan")
        .containsExactly("document", "base", List.of("z"));
    assertThat(read("a.yml", "live")).extracting("user", "password").containsExactly("eu", "prod");
    assertThat(read("a.yml", "eu", "prod").user).isEqualTo("prod");
    environment.put("STAGE", "prod");
    assertThat(read("a.yml").user).isEqualTo("prod");
    environment.put("SPRING_PROFILES_ACTIVE", "eu");
    assertThat(read("a.yml").user).isEqualTo("eu");
    assertThat(read("a.yml", "dev").user).isEqualTo("document");
    assertThat(warnings).isEmpty();
  }

  @Test
  void whatIsNotReadIsNamed() throws IOException {
    write(
        "a.yml",
        """
        spring.config.import: optional:configserver:http://ann:s3cret@localhost/
        ---
        spring.config.activate.on-cloud-platform: heroku
        petrel.user: heroku
        ---
        spring.config.activate.on-cloud-platform: kubernetes
        petrel.user: pod
        """);
    write("a-prod.properties", "petrel.user=prod");
    assertThat(read("a.yml", "prod").user).isNull();
    assertThat(String.join("\n", warnings))
        .contains("configserver:", "heroku", "a-prod.properties is not read", "profile prod")
        .doesNotContain("s3cret");
    environment.putAll(Map.of("KUBERNETES_SERVICE_HOST", "h", "KUBERNETES_SERVICE_PORT", "1"));
    assertThat(read("a.yml").user).isEqualTo("pod");
  }

  @ParameterizedTest
  @CsvSource({
    "'#---', first",
    "'!---  ', first",
    "'! note|#---', first",
    "'# note|#---',",
    "'#---|# note',",
    "' #---',",
    "'#----',",
    "'a=b\\|#---',"
  })
  void onlyALineOfItsOwnSeparatesProperties(String between, String user) throws IOException {
    write(
        "a.properties",
        "petrel.user=first\n%s\nspring.config.activate.on-profile=x"
            .formatted(between.replace('|', '\n')));
    assertThat(read("a.properties").user).isEqualTo(user);
  }

  @Test
  void anImportWinsOverItsDocumentButNotOverTheNext() throws IOException {
    write(
        "a.yml",
        """
        spring.config.import: ['db/.env[.properties]', 'optional:none.yml']
        petrel: {user: a, password: a, url: a}
        ---
        petrel.url: next
        """);
    write("db/.env", "petrel.user=env\npetrel.url=env\nspring.config.import=../a.yml,more.yml");
    write("db/more.yml", "spring.profiles.active: eu");
    write("db/more-eu.yml", "petrel.password: eu");
    write("a-eu.yml", "petrel.password: beneath the import's sibling");
    assertThat(read("a.yml"))
        .extracting("user", "password", "url")
        .containsExactly("env", "eu", "next");
  }

  @ParameterizedTest
  @CsvSource({
    "${db.host-name}, env",
    "${none:${app.name}}, shop",
    "${none:${nor:a:b}}, a:b",
    "${app.${which}}, shop",
    "${app.name:${none}}, shop",
    "${none:{a}}b, {a}b",
    "a${empty}${none:}b, ab",
    "${hosts[1]} ${hosts}, 'y x,y'",
    "\\${app.name}, ${app.name}",
    "${SECRET}, a${b}",
    "a${b$, a${b$"
  })
  void expandsPlaceholders(String text, String value) throws IOException {
    environment.putAll(Map.of("DB_HOSTNAME", "env", "SECRET", "a${b}"));
    write(
        "a.yml",
        "app.name: shop\nwhich: name\nempty:\nhosts: [x, y]\npetrel.password: '%s'"
            .formatted(text));
    assertThat(read("a.yml").password).isEqualTo(value);
  }

  @Test
  void theDynamicPrimaryWinsOverAPlainSourceUnlessItIsOff() throws IOException {
    write(
        "a.yml",
        """
        spring.datasource:
          url: plain
          dynamic: {enabled: '${ON:true}', datasource.master.url: master}
        """);
    assertThat(read("a.yml").url).isEqualTo("master");
    environment.put("ON", "false");
    assertThat(read("a.yml").url).isEqualTo("plain");
  }

  @Test
  void theLastCallWinsWhateverItsKind() throws IOException {
    Settings settings = new Settings();
    write("a.yml", "petrel: {user: file, password: file}");
    settings.config.add(JsonObject.of("petrel.user", "first", "petrel.url", "first"));
    settings.configFiles.add(ConfigFile.of("file:" + folder.resolve("a.yml"), null, 1));
    settings.config.add(JsonObject.of("petrel.password", "last"));
    assertThat(apply(settings.copy()))
        .extracting("url", "user", "password")
        .containsExactly("first", "file", "last");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          a.yml; petrel:~\tpassword: s3cret                    ; line 2: YAML does not allow a tab
          a.yml; petrel:~\u00A0\u00A0password: s3cret          ; line 2: indented with a no-break
          a.yml; petrel:~  password: *s3cret                   ; line 2: a value starts with
          a.yml; petrel:~  password: @s3cret                   ; line 2: a value starts with
          a.yml; petrel:~  password: !s3cret                   ; line 2: a value that starts with !
          a.yml; petrel:~  password: !!s3cret                  ; line 2: a value starts with
          a.yml; petrel:~  password: "s3cret~  user: a~        ; line 2: a quote is not closed
          a.yml; petrel:~  password: "a\\s3cret"               ; line 2: a backslash
          a.yml; petrel:~  password: s3cret: a                 ; line 2: not valid YAML
          a.yml; petrel:~  password: s3cret\u0007a             ; line 2: YAML does not allow the character U+0007
          a.yml; petrel:~  password: s3cret~  password: b      ; line 3: the key password is there twice
          a.yml; petrel.password=s3cret                        ; line 1: expected keys
          a.yml; a: &a [*a]                                    ; alias that contains itself
          a.yml; a: &a {<<: *a}                                ; alias that contains itself
          a.yml; petrel.password: a${s3cret}                   ; petrel.password: no system property
          a.yml; spring.profiles: dev                          ; write spring.config.activate.on-profile
          a.yml; spring.config.activate.on-profile: a & b | c  ; must be a profile expression
          a.yml; spring.profiles.active: ../a                  ; must be profile names
          a.yml; spring.config.import: none.yml                ; there is no file
          a.yml; spring.config.import: vault://a:s3cret@h/a.yml; spring.config.import: "vault://..."
          a.yml; spring: {config.activate.on-profile: default, profiles.include: a}; spring.profiles.include cannot
          a.yml; spring: {config.activate.on-profile: x, profiles.group.g: a}; spring.profiles.group cannot
          a.properties; a=b~petrel.password=C:\\users3cret     ; line 2: \\u needs four hex digits
          a.properties; p\0e\0t\0r                             ; UTF-16
          a.json; {}                                           ; is not one .yml, .yaml or .properties
          """)
  void aMistakeIsNamedWithoutThePassword(String name, String text, String message)
      throws IOException {
    write(name, text.replace('~', '\n'));
    assertThatThrownBy(() -> read(name))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("s3cret")
        .hasNoCause();
  }

  @ParameterizedTest
  @CsvSource({", is not one", "none.yml, start a path with file:", "classpath:*.yml, is not one"})
  void aBadLocationIsNamed(String location, String message) {
    Settings settings = new Settings();
    settings.configFiles.add(ConfigFile.of(location, new String[] {null}, 0));
    assertThatThrownBy(() -> apply(settings)).hasMessageContainingAll("configFile", message);
  }

  @Test
  void aSmallFileCannotFillTheHeap() throws IOException {
    StringBuilder aliases = new StringBuilder("k0: &k0 [a]\n");
    StringBuilder placeholders = new StringBuilder("petrel.user=${k30}\nk0=\n");
    for (int i = 1; i <= 30; i++) {
      aliases.append("k%d: &k%1$d [*k%d, *k%2$d]\n".formatted(i, i - 1));
      placeholders.append("k%d=${k%d}${k%2$d}\n".formatted(i, i - 1));
    }
    write("a.yml", aliases.toString());
    write("b.yml", "a: " + "[".repeat(10_000));
    write("a.properties", placeholders.toString());
    assertThatThrownBy(() -> read("a.yml")).hasMessageContaining("too many keys");
    assertThatThrownBy(() -> read("b.yml")).hasMessageContaining("nests too deep");
    assertThatThrownBy(() -> read("a.properties")).hasMessageContaining("too much text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.yml", "a.properties"})
  void anyInputEndsInSettingsOrANamedError(String name) throws IOException {
    String[] pieces =
        ("\n~\r~\t~ ~: ~=~- ~---\n~#---\n~#~!~!!~&a ~*a~<<: ~[~]~[0]~[]~{~}~'~\"~\\~\\u~\\U~\\x~${~%~|"
                + "~>~? ~,~.~(~)~&~null~\0~\uFEFF~\u0085~\u2028~😀~9999999999~petrel.scan~${petrel.scan}"
                + "~\npetrel.max-lifetime: ~\nspring.profiles.active: ~\nspring.config.import: "
                + "~\nspring.config.activate.on-profile: ~\nmybatis-plus.configuration-properties"
                + "~\nspring.datasource.dynamic.datasource.")
            .split("~", -1);
    Random random = new Random(14);
    int read = 0;
    int rounds = 500;
    for (int round = 0; round < rounds; round++) {
      StringBuilder text = new StringBuilder(name.endsWith("yml") ? YAML : PROPERTIES);
      for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
        int at = random.nextBoolean() ? text.length() : random.nextInt(text.length());
        text.insert(at, pieces[random.nextInt(pieces.length)]);
      }
      byte[] bytes = text.toString().getBytes(UTF_8);
      if (random.nextInt(4) == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      Files.write(folder.resolve(name), bytes);
      try {
        read(name, "prod");
        read++;
      } catch (RuntimeException e) {
        assertThat(e).as("%s", text).isInstanceOf(ConfigurationException.class);
        assertThat(e.getMessage()).as("%s", text).matches("(?s).+: .+");
      }
    }
    assertThat(read).isBetween(rounds / 10, rounds - 10);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Settings read(String name, String... profiles) {
    Settings settings = new Settings();
    settings.configFiles.add(ConfigFile.of("file:" + folder.resolve(name), profiles, 0));
    return apply(settings);
  }

  private Settings apply(Settings settings) {
    ConfigReader.apply(settings, new Environment(environment), warnings::add);
    return settings;
  }

  private static GlobalConfig.DbConfig database(Settings settings) {
    GlobalConfig global = GlobalConfigUtils.defaults();
    settings.globalConfig.forEach(change -> change.accept(global));
    return global.getDbConfig();
  }

  private static Properties variables(Settings settings) {
    MybatisConfiguration configuration = new MybatisConfiguration();
    settings.configuration.forEach(change -> change.accept(configuration));
    return configuration.getVariables();
  }
}
