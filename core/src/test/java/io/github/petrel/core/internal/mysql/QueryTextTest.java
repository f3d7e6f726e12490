package io.github.petrel.core.internal.mysql;

import static io.github.petrel.core.support.Database.MYSQL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.petrel.core.internal.dialect.ColumnKind;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.SqlMode;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.TypedNull;
import io.github.petrel.core.internal.value.ValueList;
import io.github.petrel.core.support.AnySql;
import io.github.petrel.core.support.AnyValue;
import io.github.petrel.core.support.Inputs;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryTextTest {
  private static final MysqlValues VALUES = new MysqlValues(MYSQL.rules(), true);

  static Stream<Arguments> literals() {
    return Stream.of(
        arguments(new TypedNull(Types.DATE), "NULL"),
        arguments(true, "1"),
        arguments(Long.MIN_VALUE, "-9223372036854775808"),
        arguments(BigInteger.TWO.pow(64), "18446744073709551616"),
        arguments(new BigDecimal("1.50E+3"), "1500"),
        arguments(1e20, "1.0E+20"),
        arguments(1e-20f, "1.0E-20"),
        arguments("it's \\ é😀", "'it''s \\\\ é😀'"),
        arguments(new byte[] {0, '\'', -1}, "x'0027ff'"),
        arguments(new UUID(0, 1), "'00000000-0000-0000-0000-000000000001'"),
        arguments(LocalDate.of(987, 1, 2), "'0987-01-02'"),
        arguments(LocalTime.MAX, "'23:59:59.999999'"),
        arguments(LocalDateTime.parse("2024-12-31T23:59:59.9999995"), "'2025-01-01 00:00:00'"),
        arguments(OffsetDateTime.parse("2024-01-02T23:00Z"), "'2024-01-03 00:00:00'"),
        arguments(Duration.ofMinutes(-6001), "'-100:01:00'"),
        arguments(new ValueList(List.of(1, "a", new TypedNull(Types.OTHER))), "1,'a',NULL"),
        arguments(new ValueList(List.of()), "SELECT NULL FROM DUAL WHERE 1 = 0"));
  }

  @ParameterizedTest
  @MethodSource("literals")
  void writesEachValueAsItsLiteral(Object value, String literal) {
    assertThat(sent("?", SqlMode.DEFAULT, VALUES.sent(value, ColumnKind.ANY))).isEqualTo(literal);
  }

  static Stream<Object> withoutLiteral() {
    return Stream.of(
        Double.NaN,
        Float.POSITIVE_INFINITY,
        new BigDecimal("1e999999999"),
        LocalDate.of(10_000, 1, 1),
        OffsetDateTime.MIN,
        List.of(1));
  }

  @ParameterizedTest
  @MethodSource("withoutLiteral")
  void whatMysqlCannotHoldIsRefused(Object value) {
    assertThatThrownBy(() -> VALUES.sent(value, ColumnKind.ANY))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void anyValueIsWrittenOrRefused() {
    Random random = new Random(15);
    for (int round = 0; round < 2000; round++) {
      Object value = AnyValue.next(random);
      Inputs.ends(
          value.toString(), () -> sent("?", SqlMode.DEFAULT, VALUES.sent(value, ColumnKind.ANY)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ANSI_QUOTES", "STRICT_ALL_TABLES,NO_BACKSLASH_ESCAPES"})
  void anyTextIsOneStringThatHoldsIt(String variable) {
    SqlMode mode = SqlMode.of(variable);
    Random random = new Random(15);
    for (int round = 0; round < 2000; round++) {
      String text = Inputs.text(random, AnySql.PIECES, 6) + (round % 3 == 0 ? "\\" : "");
      String inside = text.replace("\\", variable.contains("BACKSLASH") ? "\\" : "\\\\");

      assertThat(SqlLexer.tokens(sent("select?,?", mode, text, 1), mode))
          .extracting(Token::text)
          .containsExactly("select", "'" + inside.replace("'", "''") + "'", ",", "1");
    }
  }

  @Test
  void aLiteralNeverJoinsItsNeighbour() {
    assertThat(sent("limit?offset??", SqlMode.DEFAULT, 1, 2, 3)).isEqualTo("limit 1 offset 2 3");
  }

  @Test
  void textGoesAsHexDigitsWhereTheModeMayHaveChanged() {
    assertThat(sent("select ?; set sql_mode = ?; select ?, ?", SqlMode.DEFAULT, "'", "", "'", "a"))
        .isEqualTo("select ''''; set sql_mode = ''; select _utf8mb4 x'27', 'a'");
    assertThat(sent("select /*!80000 ? */", SqlMode.DEFAULT, "*/"))
        .isEqualTo("select /*!80000 _utf8mb4 x'2a2f' */");
  }

  @Test
  void theModeDecidesWhichMarkersAreInQuotes() {
    String sql = "select '\\', ?";

    assertThat(sent(sql, SqlMode.of("NO_BACKSLASH_ESCAPES"), 1)).isEqualTo("select '\\', 1");
    assertThatThrownBy(() -> sent(sql, SqlMode.DEFAULT, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("0 markers for 1 values");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          select ';';                        | true  | true  | false
          with w as (select 1) delete from t | false | true  | false
          select 1; select 2                 | false | true  | true
          set names latin1                   | false | false | false
          select 1 /*! ; set names gbk */    | false | false | true
          """)
  void knowsWhatATextMayDo(String sql, boolean select, boolean plain, boolean stacked) {
    assertThat(new QueryText(sql, SqlMode.DEFAULT))
        .returns(select, QueryText::isSelect)
        .returns(plain, QueryText::isPlain)
        .returns(stacked, QueryText::isStacked);
  }

  private static String sent(String sql, SqlMode mode, Object... values) {
    return UTF_8.decode(new QueryText(sql, mode).with(values)).toString();
  }
}
