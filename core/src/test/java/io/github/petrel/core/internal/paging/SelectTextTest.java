package io.github.petrel.core.internal.paging;

import static io.github.petrel.core.support.Database.MYSQL;
import static io.github.petrel.core.support.Database.POSTGRESQL;
import static io.github.petrel.core.support.Inputs.rendered;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.internal.dialect.RenderedStatement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          select a from t where b order by a for update; => select COUNT(*) AS total from t where b
          select distinct a from t order by a => SELECT COUNT(*) AS total FROM (select distinct a from t) petrel_count
          select max(a) from t -- c           => SELECT COUNT(*) AS total FROM (select max(a) from t) petrel_count
          select a from t order by a limit 5  => SELECT COUNT(*) AS total FROM (select a from t order by a limit 5) petrel_count
          select a from t union select 1      => SELECT COUNT(*) AS total FROM (select a from t union select 1) petrel_count
          select sql_cache f(a) from t        => SELECT COUNT(*) AS total FROM (select           f(a) from t) petrel_count
          """)
  void countsTheRowsThatTheSelectGives(String sql, String count) {
    assertThat(new SelectText(sql, MYSQL.grammar()).count(rendered(sql)).sql()).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          select a from t; -- c                => select a from t ORDER BY b ASC LIMIT ? OFFSET ?
          select a from t order by a for share => select a from t ORDER BY b ASC, a LIMIT ? OFFSET ? for share
          select offset from (table t limit 1) x => select offset from (table t limit 1) x ORDER BY b ASC LIMIT ? OFFSET ?
          select a from t offset 5 \
            => SELECT * FROM (select a from t offset 5) petrel_page ORDER BY b ASC LIMIT ? OFFSET ?
          """)
  void aPageIsSortedByItsOwnItemsFirst(String sql, String page) {
    assertThat(new SelectText(sql, POSTGRESQL.grammar()).page(rendered(sql), "b ASC", 20, 10).sql())
        .isEqualTo(page);
  }

  @Test
  void valuesStayWithTheirClauses() {
    RenderedStatement select =
        rendered("select a from t where b = ? order by c = ? for update wait ?", "b", "c", 5);
    SelectText text = new SelectText(select.sql(), MYSQL.grammar());

    assertThat(text.count(select).values()).containsExactly("b");
    assertThat(text.page(select, "", 20, 10).values()).containsExactly("b", "c", 10L, 20L, 5);
    assertThat(text.unsorted(select).sql())
        .isEqualTo("select a from t where b = ? for update wait ?");
    assertThat(text.unsorted(select).values()).containsExactly("b", 5);
  }
}
