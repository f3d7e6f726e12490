package io.github.petrel.core.internal.dialect;

import static io.github.petrel.core.support.Database.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.ValueRules;
import io.github.petrel.core.support.AnyValue;
import io.github.petrel.core.support.Inputs;
import io.github.petrel.core.support.LongInput;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnKindTest {
  private static final ValueRules LOOSE = POSTGRESQL.rules();
  private static final ValueRules EXACT = LOOSE.exactly();

  /** A column, a value that it holds, and one that it would change. */
  static Stream<Arguments> columns() {
    return Stream.of(
        arguments(ColumnKind.WHOLE, new BigDecimal("2.0"), new BigDecimal("2.5")),
        arguments(ColumnKind.WHOLE, " +2.e1 ", ".25e1"),
        arguments(ColumnKind.FLOAT, 16_777_216, 16_777_217),
        arguments(ColumnKind.DOUBLE, "0.1", "0.12345678901234567890"),
        arguments(ColumnKind.DATE, "2024-01-02 00:00:00.000", "2024-01-02 00:00:00.001"),
        arguments(ColumnKind.DATE, "2024-01-02T00:00", "2024-01-02T03"),
        arguments(
            ColumnKind.DATE,
            LocalDateTime.parse("2024-01-02T00:00"),
            LocalDateTime.parse("2024-01-02T00:01")),
        arguments(ColumnKind.TIME, "10:00", "2024-01-02 10:00"),
        arguments(ColumnKind.WALL, "2024-01-02 10:00", "2024-01-02 10:00+02"),
        arguments(ColumnKind.YEAR, 1999, 99),
        arguments(ColumnKind.BITS, new byte[] {1, 0}, new byte[] {0, 1}),
        arguments(ColumnKind.TEXT, LocalDate.EPOCH, new byte[1]));
  }

  @ParameterizedTest
  @MethodSource("columns")
  void exactValuesRefuseWhatTheColumnWouldChange(ColumnKind column, Object held, Object changed) {
    assertThat(column.fit(held, EXACT)).isEqualTo(held);
    assertThat(column.fit(changed, LOOSE)).isSameAs(changed);
    assertThatThrownBy(() -> column.fit(changed, EXACT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot hold this " + changed.getClass().getSimpleName());
  }

  @Test
  void aWallTimeMeansTheSecondOfARepeatedHour() {
    assertThat(ColumnKind.WALL.fit(OffsetDateTime.parse("2024-10-27T01:30Z"), EXACT))
        .isEqualTo(LocalDateTime.parse("2024-10-27T02:30"));
    assertThatThrownBy(() -> ColumnKind.WALL.fit(OffsetDateTime.parse("2024-10-27T00:30Z"), EXACT))
        .hasMessageContaining("show that time twice");
  }

  @Test
  void anyValueIsFittedOrRefused() {
    Random random = new Random(15);
    for (int round = 0; round < 20_000; round++) {
      Object value = AnyValue.next(random);
      ColumnKind column = Inputs.pick(random, List.of(ColumnKind.values()));
      Inputs.ends(value + " for " + column, () -> column.fit(value, EXACT));
    }
  }

  @LongInput
  @ParameterizedTest
  @ValueSource(strings = {"1", "0", ":", " ", "1:", "0 ", "1-"})
  void aLongTextIsFittedOrRefused(String repeated) {
    String text = repeated.repeat(500_000) + "x";
    for (ColumnKind column : ColumnKind.values()) {
      Inputs.ends(repeated + " for " + column, () -> column.fit(text, EXACT));
    }
  }

  @LongInput
  @Test
  void aNumberLongerThanAnyColumnIsRefused() {
    assertThatThrownBy(() -> ColumnKind.DECIMAL.fit("1".repeat(10_000_000), EXACT))
        .hasMessageContaining("out of range");
  }
}
