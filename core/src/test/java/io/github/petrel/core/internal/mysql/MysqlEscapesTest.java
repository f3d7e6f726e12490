package io.github.petrel.core.internal.mysql;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MysqlEscapesTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a > {d '2024-01-02'}                   => a > '2024-01-02'
          {fn convert(?, SQL_INTEGER)}           => CAST(? AS SIGNED)
          {fn CONVERT({fn now()}, timestamp)}    => CAST(now() AS DATETIME)
          {fn convert(a, double)}                => (0.0 + a)
          {fn convert(a using utf8mb4)}          => convert(a using utf8mb4)
          {fn locate(?, ?, ?)}                   => locate(?, ?, ?)
          {call p(?, 1)}                         => CALL p(?, 1)
          '\\'{d 1}' `{d 1}` # {d 1}             => '\\'{d 1}' `{d 1}` # {d 1}
          """)
  void writesTheServersOwnSql(String escaped, String sql) {
    assertThat(new MysqlEscapes().replace(escaped)).isEqualTo(sql);
  }
}
