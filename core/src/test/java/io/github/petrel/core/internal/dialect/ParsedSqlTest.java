package io.github.petrel.core.internal.dialect;

import static io.github.petrel.core.support.Database.POSTGRESQL;
import static io.github.petrel.core.support.Inputs.rendered;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.support.Database;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParsedSqlTest {
  /** A hyphen stands for a marker whose value is not stored as it is. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          insert into s.t (a, b, c) values (?, ? + 1, ?), (1, ?, f(?))      | s.t | a - c b -
          insert ignore into t set a = ? on duplicate key update b = ?      | t   | a b
          insert into t (a) values (?) on conflict (a) do update set b = ?  | t   | a b
          insert into t (a) overriding system value values (?)              | t   | a
          insert into t (a) select ?                                        | t   | -
          update t x set x.a = ?, b = b + ?, c = ? where d = ?              | t x | x.a - c -
          update t set a = b is distinct from ?, c = ?                      | t   | - c
          update t set a = replace(a, ?, ?), b = ?                          | t   | - - b
          update t set a = ?; update t set b = ?, c = ?                     | t   | a b c
          with w as (update t set a = ? returning a) select ? from w        | t   | a -
          select a from t where a = ? for update                            | ''  | -
          """)
  void knowsTheColumnThatStoresEachValue(String sql, String tables, String columns) {
    for (Database database : Database.values()) {
      ParsedSql template = ParsedSql.of(sql, database.grammar());

      assertThat(template.tables()).isEqualTo(tables);
      assertThat(
              template.markers().stream()
                  .map(marker -> Objects.requireNonNullElse(marker.column(), "-"))
                  .collect(joining(" ")))
          .isEqualTo(columns);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /* c */ select 1; -- end                             | SELECT | select 1                  | false
          (select 1) union (select 2)                          | (      | (select 1) union (select 2) | false
          with w as (delete from t returning a) table w        | TABLE  | table w                   | false
          with values as (select 1) delete from t returning a  | DELETE | delete from t returning a | true
          """)
  void findsTheMainStatement(String sql, String verb, String main, boolean returning) {
    MainClause mainClause = ParsedSql.of(sql, POSTGRESQL.grammar()).mainClause();

    assertThat(mainClause.verb()).isEqualTo(verb);
    assertThat(sql.substring(mainClause.start(), mainClause.end())).isEqualTo(main);
    assertThat(mainClause.returning()).isEqualTo(returning);
  }

  @Test
  void anInsertOfMarkersAndConstantsCanBeMerged() {
    InsertShape shape =
        ParsedSql.of("INSERT INTO t (a, b, c) VALUES (?, 'x', ?);", POSTGRESQL.grammar()).insert();

    assertThat(shape.table()).isEqualTo("t");
    assertThat(shape.columns())
        .containsExactly(
            entry("a", new InsertShape.Item(0, null)),
            entry("b", new InsertShape.Item(-1, "'x'")),
            entry("c", new InsertShape.Item(1, null)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "insert into t (a) values (now())",
        "insert into t (a) values (?), (?)",
        "insert into t (a) values (?) on conflict do nothing",
        "insert into t (a, a) values (?, ?)",
        "insert into t (a, b) values (?)",
        "insert into t values (?)",
        "insert ignore into t (a) values (?)"
      })
  void noOtherInsertCan(String sql) {
    assertThat(ParsedSql.of(sql, POSTGRESQL.grammar()).insert()).isNull();
  }

  @Test
  void eachWriteOfAScriptGetsItsOwnValues() {
    RenderedStatement rendered =
        rendered("update t set a = ';', b = ?;; delete from t where a in (?, ?);", 1, 2, 3);

    List<RenderedStatement> writes =
        SqlScript.split(
            rendered,
            ParsedSql.of(rendered.sql(), POSTGRESQL.grammar()).script(),
            sql -> ParsedSql.of(sql, POSTGRESQL.grammar()));

    assertThat(writes)
        .extracting(RenderedStatement::sql)
        .containsExactly("update t set a = ';', b = ?", "delete from t where a in (?, ?)");
    assertThat(writes)
        .extracting(write -> List.of(write.values()))
        .containsExactly(List.of(1), List.of(2, 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"delete from t;", "delete from t; drop table t", "select 1; select 2"})
  void onlySeveralWritesAreAScript(String sql) {
    assertThat(ParsedSql.of(sql, POSTGRESQL.grammar()).script()).isEmpty();
  }

  @Test
  void aMarkerInQuotesIsNamedAsTheCauseOfAWrongCount() {
    RenderedStatement rendered = rendered("select ?, '?'", 1, 2);

    assertThatThrownBy(
            () ->
                RenderedStatements.checkCount(
                    rendered, ParsedSql.of(rendered.sql(), POSTGRESQL.grammar())))
        .isInstanceOf(MappingException.class)
        .hasMessageContainingAll("Mapper.method", "1 markers for 2 values", "inside quotes");
  }
}
