package io.github.petrel.core.internal.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.internal.value.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresEscapesTest {
  private final PostgresEscapes escapes = new PostgresEscapes();

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a > {d '2024-01-02'} or {T '10:00:00'}    => a > DATE '2024-01-02' or TIME '10:00:00'
          {ts '2024-01-02 10:00:00'}                => TIMESTAMP '2024-01-02 10:00:00'
          {fn UCASE({fn concat(?, 'a,b', f(1, 2))})} => upper((? || 'a,b' || f(1, 2)))
          {fn locate(?, ?)}                         => position(? in ?)
          {fn lcase('$1\\{0}')}                     => lower('$1\\{0}')
          {fn curdate}, {fn curdate()}              => current_date, current_date
          {fn year(a)}                              => extract(year from a)
          {fn timestampadd(SQL_TSI_QUARTER, ?, a)}  => ((?) * interval '3 month' + a)
          {fn abs(?)}                               => abs(?)
          from {oj a left join b on c} {limit 1}    => from a left join b on c limit 1
          like ? {escape '!'}                       => like ? escape '!'
          {call p(?, 1)}                            => SELECT * FROM p(?, 1)
          """)
  void writesTheServersOwnSql(String escaped, String sql) {
    assertThat(escapes.replace(escaped)).isEqualTo(sql);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'{d 1}' \"{d 1}\" $${d 1}$$ -- {d 1}", "{0} {} {x y}", "} {d {d"})
  void otherBracesStay(String sql) {
    assertThat(escapes.replace(sql)).isEqualTo(sql);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{fn locate(a, b, ?)}", "{fn insert(a, ?, 1, ?)}"})
  void aMarkerIsNeverMovedOrRepeated(String sql) {
    assertThatThrownBy(() -> escapes.replace(sql))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("move or repeat");
  }

  @Test
  void aShortTextCannotFillTheHeap() {
    String sql = "{fn locate(a, b, ".repeat(60) + "1" + ")}".repeat(60);

    assertThatThrownBy(() -> escapes.replace(sql))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("nested too deeply");
  }
}
