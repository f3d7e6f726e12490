package io.github.petrel.internal.config;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.support.Texts;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Any value ends in settings or a named error, and in linear time. {@link ConfigFileTest} does the
 * same for damaged files. The limit measures nothing; it ends a run that would hang the build.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AnySettingsTest {
  private static final List<String> KEYS =
      List.of(
          """
          petrel petrel.url petrel.password petrel.max-connections petrel.statement-timeout \
          petrel.time-zone petrel.exact-values petrel.scan petrel.replicas petrel.propagate \
          petrel.tenancy.shared-tables spring.datasource.hikari.data-source-properties.a \
          spring.datasource.dynamic.primary spring.datasource.dynamic.datasource.master.url \
          mybatis-plus mybatis-plus.configuration-properties.a mybatis-plus.type-aliases-super-type \
          mybatis-plus.configuration.log-impl mybatis-plus.configuration.default-fetch-size \
          mybatis-plus.configuration.lazy-load-trigger-methods \
          mybatis-plus.global-config.db-config.id-type mybatis-plus.global-config.sequence.worker-id\
          """
              .split(" ", -1));
  private static final List<String> PIECES =
      List.of(
          ("0~1~-~+~_~0x~999999999~99999999999999999999~d~ms~P~PT~.~,~;~:~ ~\n~[~]~[0]~${~}~\\"
                  + "~${petrel.url}~true~UTC~auto~int~java.lang.String~/~é~\0")
              .split("~", -1));

  @TempDir Path folder;

  @Test
  void anyValueOfAnyKeyIsReadOrNamed() {
    Random random = new Random(15);
    int rounds = 1000;
    int read = 0;
    for (int round = 0; round < rounds; round++) {
      // Without a location each round would search the class path.
      JsonObject keys = new JsonObject().put("mybatis-plus.mapper-locations", "a.xml");
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        String suffix = random.nextInt(6) == 0 ? Texts.of(random, PIECES, 2) : "";
        keys.put(Texts.pick(random, KEYS) + suffix, value(random));
      }
      read += mistake(keys.encode(), keys) == null ? 1 : 0;
    }
    assertThat(read).isBetween(rounds / 10, rounds * 9 / 10);
  }

  @Test
  void aBlockThatContainsItselfIsNamed() {
    JsonObject block = new JsonObject();
    block.put("a", block);

    assertThat(mistake("a circle", block)).contains("nested too deeply");
  }

  /** A number sign in the repeated part stands for its index. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          petrel.replicas=a                   | ~ ~  | b |
          petrel.replicas=a                   | ,a   | b |
          petrel.user=                        | ${   | b | too much text
          petrel.close-timeout=               | 1_   | 1 | a duration
          petrel.                             | [    | =1 |
          petrel.user=                        | \\\\\\n | b |
          petrel.url=mysql://localhost/a\\n   | datasource.druid.connect-properties.p#=1\\n | ~~ |
          spring.config.activate.on-profile=  | (    | a | a profile expression
          """)
  void aLongFileIsReadOrNamed(String head, String repeated, String tail, String cause)
      throws IOException {
    String text =
        IntStream.range(0, 400_000 / repeated.length())
            .mapToObj(index -> repeated.replace("#", "" + index))
            .collect(joining("", head, tail))
            .translateEscapes();

    String mistake = mistakeInFile(text);

    if (cause == null) {
      assertThat(mistake).isNull();
    } else {
      assertThat(mistake).contains(cause);
    }
  }

  @Test
  void manyKeysThatNameALongValueCannotFillTheHeap() throws IOException {
    String text =
        IntStream.range(0, 5000)
            .mapToObj(index -> "mybatis-plus.configuration-properties.p" + index + "=-${long}\n")
            .collect(joining("", "", "long=" + "a".repeat(2_000_000)));

    assertThat(mistakeInFile(text)).contains("too much text");
  }

  private static Object value(Random random) {
    String text = Texts.of(random, PIECES, 3);
    return switch (random.nextInt(12)) {
      case 0 -> null;
      case 1 -> random.nextLong();
      case 2 -> new JsonArray().add(text).add(value(random));
      case 3 -> new JsonObject().put(text, value(random));
      default -> text;
    };
  }

  private String mistakeInFile(String text) throws IOException {
    Settings settings = new Settings();
    Path file = Files.writeString(folder.resolve("a.properties"), text);
    settings.configFiles.add(ConfigFile.of("file:" + file, null, 0));
    return mistake(text, settings);
  }

  private static String mistake(String shown, JsonObject keys) {
    Settings settings = new Settings();
    settings.config.add(keys);
    return mistake(shown, settings);
  }

  private static String mistake(String shown, Settings settings) {
    return Texts.mistake(
        shown, () -> ConfigReader.apply(settings, new Environment(Map.of()), warning -> {}));
  }
}
