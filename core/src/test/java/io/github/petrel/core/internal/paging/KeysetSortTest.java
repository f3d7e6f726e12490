package io.github.petrel.core.internal.paging;

import static com.baomidou.mybatisplus.core.metadata.OrderItem.asc;
import static com.baomidou.mybatisplus.core.metadata.OrderItem.desc;
import static io.github.petrel.core.support.Database.MYSQL;
import static io.github.petrel.core.support.Database.POSTGRESQL;
import static io.github.petrel.core.support.Inputs.rendered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeysetSortTest {
  @Test
  void theKeyBreaksTies() {
    assertThat(Post.sort(desc("description"), asc("createdAt")).signature())
        .isEqualTo("desc-,created_at+,id+");
    assertThat(Post.sort(desc("id")).signature()).isEqualTo("id-");
    assertThatThrownBy(() -> Post.sort(asc("other"))).hasMessageContaining("properties of Post");
  }

  @Test
  void theNextPageStartsAfterTheBoundValues() {
    RenderedStatement select =
        rendered("select id from post where a = ? or b order by c = ? for update", "a", "c");
    SelectText text = new SelectText(select.sql(), POSTGRESQL.grammar());

    RenderedStatement next =
        Post.sort(desc("score")).query(select, text, List.of(5, 9L), 11, UnaryOperator.identity());

    assertThat(next.sql())
        .isEqualTo(
            "select id, score AS petrel_key_0, id AS petrel_key_1 from post WHERE (a = ? or b)"
                + " AND (score <= ? AND (score < ? OR id > ?))"
                + " ORDER BY score DESC, id ASC LIMIT ? for update");
    assertThat(next.values()).containsExactly("a", 5, 5, 9L, 11L);
  }

  /** Each item nests the condition once more, and a request may repeat one. */
  @Test
  void tooManyItemsAreRefused() {
    assertThatThrownBy(() -> KeysetSort.of(Collections.nCopies(50_000, asc("score")), Post.TABLE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at most 200");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"select a from t group by a", "select max(a) from t", "select a from t limit 1"})
  void onlyPlainRowsCanBePaged(String sql) {
    assertThatThrownBy(() -> KeysetSort.check(new SelectText(sql, MYSQL.grammar())))
        .isInstanceOf(BadInputException.class);
  }
}
