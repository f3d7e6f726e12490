package io.github.petrel.core.internal;

import static io.github.petrel.core.support.Database.MYSQL;
import static io.github.petrel.core.support.Database.POSTGRESQL;
import static io.github.petrel.core.support.Inputs.ends;
import static io.github.petrel.core.support.Inputs.rendered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.ProcedureCall;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.SqlScript;
import io.github.petrel.core.internal.mysql.QueryText;
import io.github.petrel.core.internal.paging.SelectText;
import io.github.petrel.core.internal.render.InLists;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.SqlMode;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.support.AnySql;
import io.github.petrel.core.support.Database;
import io.github.petrel.core.support.LongInput;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each reader of SQL ends any text in a result or a named error, and in linear time. */
class AnySqlTest {
  @ParameterizedTest
  @EnumSource
  void anyTextIsReadOrRefused(Database database) {
    Random random = new Random(15);
    int rounds = 3000;
    long read =
        IntStream.range(0, rounds).filter(i -> isRead(AnySql.next(random), database)).count();

    assertThat(read).isGreaterThan(rounds * 9 / 10);
  }

  @LongInput
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          POSTGRESQL | ~~                         | update t set a=?;   | ~~
          MYSQL      | ~insert into t values (1)~ | ,(?)                | ~~
          POSTGRESQL | ~update t set a=1~         | ,b=?                | ~ where c~
          MYSQL      | ~select a from t where~    | ~ in(?,?)~          | ~~
          POSTGRESQL | ~select~                   | ~ sql_cache offset~ | ~ from t~
          MYSQL      | ~{call p(1~                | ,{d ?}              | )}
          POSTGRESQL | ~select ~                  | (((                 | ~~
          POSTGRESQL | ~select ~                  | $a/*                | ~~
          MYSQL      | ~select ~                  | /*!'\\'             | ~~
          """)
  void aLongTextIsRead(Database database, String head, String repeated, String tail) {
    assertThat(isRead(head + repeated.repeat(300_000 / repeated.length()) + tail, database))
        .isTrue();
  }

  @LongInput
  @ParameterizedTest
  @ValueSource(strings = {"insert ", "(update "})
  void aTextThatWouldBeSearchedOverAndOverIsRefused(String repeated) {
    assertThatThrownBy(() -> ParsedSql.of(repeated.repeat(50_000), POSTGRESQL.grammar()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too many");
  }

  private static boolean isRead(String sql, Database database) {
    List<Boolean> read = readers(sql, database).stream().map(reader -> ends(sql, reader)).toList();
    return !read.contains(false);
  }

  private static List<Runnable> readers(String sql, Database database) {
    Grammar grammar = database.grammar();
    RenderedStatement rendered = rendered(sql, new Object[markers(sql, grammar)]);
    return List.of(
        () -> database.dialect().unescape(sql),
        () -> new InLists(sql, grammar).gather(rendered.values()),
        () -> ParsedSql.of(sql, grammar),
        () -> SqlScript.statements(rendered, grammar),
        () -> {
          ProcedureCall call = ProcedureCall.of(sql, grammar);
          if (call != null) {
            call.write(rendered, "CALL", index -> null);
          }
        },
        () -> {
          SelectText select = new SelectText(sql, grammar);
          select.count(rendered);
          select.unsorted(rendered);
          select.page(rendered, "a ASC", 20, 10);
        },
        () ->
            new QueryText(
                sql, SqlMode.of(database == MYSQL ? "" : "ANSI_QUOTES,NO_BACKSLASH_ESCAPES")));
  }

  private static int markers(String sql, Grammar grammar) {
    return (int) grammar.tokens(sql).stream().filter(t -> t.kind() == Token.Kind.MARKER).count();
  }
}
