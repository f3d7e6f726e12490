package io.github.petrel.core.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.petrel.core.support.AnyValue;
import io.github.petrel.core.support.Database;
import io.github.petrel.core.support.Inputs;
import io.github.petrel.core.support.LongInput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.JDBCType;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionsTest {
  private static final ValueRules POSTGRES = Database.POSTGRESQL.rules();
  private static final ValueRules MYSQL = Database.MYSQL.rules();
  private static final List<ValueRules> ALL_RULES =
      List.of(POSTGRES, MYSQL, POSTGRES.exactly(), MYSQL.exactly());
  private static final Column COLUMN = new Column("price", "UNKNOWN", JDBCType.OTHER);

  private static final List<Class<?>> TARGETS =
      List.of(
          Object.class,
          String.class,
          char.class,
          boolean.class,
          byte.class,
          short.class,
          int.class,
          long.class,
          float.class,
          double.class,
          BigInteger.class,
          BigDecimal.class,
          UUID.class,
          byte[].class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class,
          OffsetTime.class,
          OffsetDateTime.class,
          ZonedDateTime.class,
          Instant.class,
          Duration.class,
          Date.class,
          java.sql.Date.class,
          Time.class,
          Timestamp.class,
          int[].class,
          String[][].class,
          byte[][].class);

  static Stream<Arguments> kept() {
    return Stream.of(
        arguments(7L, (byte) 7),
        arguments(" 12 ", 12),
        arguments(new BigDecimal("3.00"), 3L),
        arguments(0.1f, new BigDecimal("0.1")),
        arguments(new BigDecimal("0.1"), 0.1),
        arguments(new BigDecimal("1E+3"), "1000"),
        arguments("0.5" + "0".repeat(1000), 0.5),
        arguments("yes", true),
        arguments("a  ", 'a'),
        arguments(new byte[16], new UUID(0, 0)),
        arguments("2024-01-02 03:04:05.5", LocalDateTime.parse("2024-01-02T03:04:05.5")),
        arguments(OffsetDateTime.parse("2024-07-01T10:00Z"), "2024-07-01 12:00:00+02"),
        arguments(LocalDateTime.parse("2024-10-27T02:30"), Instant.parse("2024-10-27T01:30:00Z")),
        arguments(LocalDate.MAX, LocalDateTime.MAX),
        arguments(LocalDate.of(0, 1, 2), "0001-01-02 BC"),
        arguments("-1 days +02:00:00", Duration.ofHours(-22)));
  }

  @ParameterizedTest
  @MethodSource("kept")
  void whatATypeHoldsIsReadAlikeByAllRules(Object cell, Object value) {
    for (ValueRules rules : ALL_RULES) {
      assertThat(Conversions.read(cell, COLUMN, value.getClass(), rules)).isEqualTo(value);
    }
  }

  static Stream<Arguments> changed() {
    return Stream.of(
        arguments(new BigDecimal("-2.9"), -2),
        arguments(16_777_217, 16_777_216f),
        arguments("0.5" + "0".repeat(1000) + "1", 0.5),
        arguments("ab", 'a'),
        arguments(LocalDateTime.parse("2024-01-02T03:04"), LocalDate.of(2024, 1, 2)),
        arguments(LocalDateTime.parse("2024-03-31T02:30"), Instant.parse("2024-03-31T01:30:00Z")));
  }

  @ParameterizedTest
  @MethodSource("changed")
  void whatWouldChangeIsRefusedOnlyWithExactValues(Object cell, Object value) {
    for (ValueRules rules : List.of(POSTGRES, MYSQL)) {
      assertThat(Conversions.read(cell, COLUMN, value.getClass(), rules)).isEqualTo(value);
      assertRefused(cell, value.getClass(), rules.exactly());
    }
  }

  static Stream<Arguments> unfit() {
    return Stream.of(
        arguments(128, byte.class),
        arguments(1L << 31, int.class),
        arguments(1e300, float.class),
        arguments(Double.NaN, BigDecimal.class),
        arguments("1e999999999", BigInteger.class),
        arguments("secret", long.class),
        arguments("1-1-1-1-1", UUID.class),
        arguments("2024-02-30", LocalDate.class),
        arguments(Duration.ofHours(25), LocalTime.class),
        arguments(LocalDateTime.MAX, Instant.class));
  }

  @ParameterizedTest
  @MethodSource("unfit")
  void whatDoesNotFitIsAlwaysRefused(Object cell, Class<?> target) {
    ALL_RULES.forEach(rules -> assertRefused(cell, target, rules));
  }

  @Test
  void eachDriverHasItsOwnText() {
    assertThat(Stream.of(true, 1e20, new byte[] {'a'}).map(cell -> text(cell, POSTGRES)))
        .containsExactly("t", "1e+20", "\\x61");
    assertThat(Stream.of(true, 1e20, new byte[] {'a'}).map(cell -> text(cell, MYSQL)))
        .containsExactly("1", "1.0E20", "a");
  }

  @Test
  void onlyKnownClassesAndWholeCharactersAreBound() {
    assertThat(Conversions.bind(Instant.EPOCH, MYSQL))
        .isEqualTo(OffsetDateTime.parse("1970-01-01T01:00+01:00"));
    assertThat(Conversions.bind(new int[] {1, 2}, POSTGRES))
        .isEqualTo(new TypedText("{\"1\",\"2\"}", "int4[]"));
    for (Object value : List.of(new Object(), new int[0], "a" + Character.MIN_HIGH_SURROGATE)) {
      assertThatThrownBy(() -> Conversions.bind(value, MYSQL))
          .isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void anyCellIsReadOrRefused() {
    Random random = new Random(15);
    List<String> types = List.of("TEXT", "BIT", "YEAR", "BYTEA_ARRAY", "TIMESTAMPTZ_ARRAY");
    for (int round = 0; round < 10_000; round++) {
      Object cell = AnyValue.next(random);
      Column column = new Column("price", Inputs.pick(random, types), JDBCType.OTHER);
      Class<?> target = Inputs.pick(random, TARGETS);
      ValueRules rules = Inputs.pick(random, ALL_RULES);
      Inputs.ends(
          cell + " of " + column.typeName() + " as " + target,
          () -> Conversions.read(cell, column, target, rules));
    }
  }

  @Test
  void anyValueIsBoundAsAJdbcTypeOrRefused() {
    Random random = new Random(15);
    for (int round = 0; round < 10_000; round++) {
      Object value = AnyValue.next(random);
      JDBCType type = Inputs.pick(random, List.of(JDBCType.values()));
      ValueRules rules = Inputs.pick(random, ALL_RULES);
      Inputs.ends(
          value + " as " + type, () -> BoundValues.of(value, type.getVendorTypeNumber(), rules));
    }
  }

  @LongInput
  @ParameterizedTest
  @ValueSource(strings = {"1", " ", "1:", "{", ":1-"})
  void aLongTextIsReadOrRefused(String repeated) {
    String text = repeated.repeat(300_000) + "x";
    for (Class<?> target : TARGETS) {
      Inputs.ends(
          repeated + " as " + target, () -> Conversions.read(text, COLUMN, target, POSTGRES));
    }
  }

  private static Object text(Object cell, ValueRules rules) {
    return Conversions.read(cell, COLUMN, String.class, rules);
  }

  private static void assertRefused(Object cell, Class<?> target, ValueRules rules) {
    assertThatThrownBy(() -> Conversions.read(cell, COLUMN, target, rules))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'price'", target.getSimpleName())
        .hasMessageNotContaining(cell.toString());
  }
}
