package io.github.petrel.core.internal.plugin;

import static io.github.petrel.core.support.Database.MYSQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.support.AnySql;
import io.github.petrel.core.support.Database;
import io.github.petrel.core.support.Inputs;
import io.github.petrel.core.support.LongInput;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParsedTextTest {
  @Test
  void nothingIsLeftThatWouldEndTheStatementEarly() {
    assertThat(ParsedText.whole("select 1--1, '\n\n'\n\n\nfrom t", MYSQL.grammar(), true))
        .isEqualTo("select 1- -1, '\n\n'\n \n \n from t");
  }

  @ParameterizedTest
  @ValueSource(strings = {"select 1; select 2", "select a from t /*! where a = 1 */"})
  void whatTheParserWouldDropIsRefused(String sql) {
    assertThatThrownBy(() -> ParsedText.whole(sql, MYSQL.grammar(), true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("would drop");
  }

  @ParameterizedTest
  @EnumSource
  void anyTextKeepsItsTokensOrIsRefused(Database database) {
    Grammar grammar = database.grammar();
    Random random = new Random(15);
    for (int round = 0; round < 3000; round++) {
      String sql = AnySql.next(random) + "\n\n";
      Inputs.ends(
          sql,
          () ->
              assertThat(texts(ParsedText.whole(sql, grammar, true), grammar))
                  .isEqualTo(texts(sql, grammar)));
    }
  }

  @LongInput
  @Test
  void manyHintsAreRead() {
    String sql = "select " + "/*! SQL_NO_CACHE */".repeat(100_000) + " 1";

    assertThat(ParsedText.whole(sql, MYSQL.grammar(), true)).hasSameSizeAs(sql);
  }

  private static List<String> texts(String sql, Grammar grammar) {
    return grammar.tokens(sql).stream().map(Token::text).toList();
  }
}
