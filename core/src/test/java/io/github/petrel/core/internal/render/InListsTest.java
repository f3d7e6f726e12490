package io.github.petrel.core.internal.render;

import static io.github.petrel.core.support.Database.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.ValueList;
import io.github.petrel.core.support.Database;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class InListsTest {
  @ParameterizedTest
  @EnumSource
  void eachListOfMarkersBecomesOneValue(Database database) {
    Grammar grammar = database.grammar();
    InLists lists = new InLists("? IN(?, /* c */ ?) or b not in () or c in (?) or ?", grammar);
    ValueList whole = new ValueList(List.of(4, 5));

    assertThat(lists.sql()).isEqualTo("? IN (?) or b not in (?) or c in (?) or ?");
    assertThat(lists.gather(new Object[] {1, 2, 3, whole, 6}))
        .containsExactly(1, new ValueList(List.of(2, 3)), new ValueList(List.of()), whole, 6);
  }

  @ParameterizedTest
  @EnumSource
  void otherListsStay(Database database) {
    Grammar grammar = database.grammar();
    String sql = "a in (?, 1) or (a, b) in ((?, ?)) or a in (select ?) or 'in (?)' or a in (?,)";
    InLists lists = new InLists(sql, grammar);

    assertThat(lists.sql()).isEqualTo(sql);
    assertThat(lists.gather(new Object[] {1, 2, 3, 4, 5})).containsExactly(1, 2, 3, 4, 5);
    assertThatThrownBy(() -> lists.gather(new Object[6]))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("5 markers but 6 values");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          insert into t values (1) returning a                    | true
          with w as (delete from t returning a) select * from w   | true
          with w as (select 1) update t set a = 1                 | true
          select (replace(a, 'x', 'y')) from t for update nowait  | false
          """)
  void knowsAWriteUnderASelectsName(String sql, boolean writes) {
    assertThat(new InLists(sql, POSTGRESQL.grammar()).writes()).isEqualTo(writes);
  }
}
