package io.github.petrel.core.internal.dialect;

import static io.github.petrel.core.support.Database.POSTGRESQL;
import static io.github.petrel.core.support.Inputs.draft;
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

class TemplateTest {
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
      Template template = Template.of(sql, database.grammar());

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
    Outline outline = Template.of(sql, POSTGRESQL.grammar()).outline();

    assertThat(outline.verb()).isEqualTo(verb);
    assertThat(sql.substring(outline.start(), outline.end())).isEqualTo(main);
    assertThat(outline.returning()).isEqualTo(returning);
  }

  @Test
  void anInsertOfMarkersAndConstantsCanBeMerged() {
    InsertShape shape =
        Template.of("INSERT INTO t (a, b, c) VALUES (?, 'x', ?);", POSTGRESQL.grammar()).insert();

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
    assertThat(Template.of(sql, POSTGRESQL.grammar()).insert()).isNull();
  }

  @Test
  void eachWriteOfAScriptGetsItsOwnValues() {
    Draft draft = draft("update t set a = ';', b = ?;; delete from t where a in (?, ?);", 1, 2, 3);

    List<Draft> writes =
        Script.split(
            draft,
            Template.of(draft.sql(), POSTGRESQL.grammar()).script(),
            sql -> Template.of(sql, POSTGRESQL.grammar()));

    assertThat(writes)
        .extracting(Draft::sql)
        .containsExactly("update t set a = ';', b = ?", "delete from t where a in (?, ?)");
    assertThat(writes)
        .extracting(write -> List.of(write.values()))
        .containsExactly(List.of(1), List.of(2, 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"delete from t;", "delete from t; drop table t", "select 1; select 2"})
  void onlySeveralWritesAreAScript(String sql) {
    assertThat(Template.of(sql, POSTGRESQL.grammar()).script()).isEmpty();
  }

  @Test
  void aMarkerInQuotesIsNamedAsTheCauseOfAWrongCount() {
    Draft draft = draft("select ?, '?'", 1, 2);

    assertThatThrownBy(
            () -> Drafts.checkCount(draft, Template.of(draft.sql(), POSTGRESQL.grammar())))
        .isInstanceOf(MappingException.class)
        .hasMessageContainingAll("Mapper.method", "1 markers for 2 values", "inside quotes");
  }
}
