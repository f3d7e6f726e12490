package io.github.petrel.core.internal.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.internal.mysql.MysqlGrammar;
import io.github.petrel.core.internal.postgres.PostgresGrammar;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainReadsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "select a, count(*) from t where b in (?) and (c = ? or lower(d) like concat(?, '%')) group by a",
        "with w as (select 1) select * from w join t using (id) limit ?;",
        "(select t.lock from t) union (select 'for update nextval(' from u)"
      })
  void includesOrdinarySelects(String sql) {
    for (Grammar grammar : List.<Grammar>of(PostgresGrammar.INSTANCE, MysqlGrammar.INSTANCE)) {
      assertThat(PlainReads.includes(grammar.tokens(sql))).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select nextval('s')",
        "select app.lower(a) from t",
        "select sleep (2)",
        "select * from take_next(1)",
        "select * from (select a from t for update) x",
        "select a from t lock in share mode",
        "select a into b from t",
        "select @n := @n + 1 from t",
        "select next value for s",
        "with gone as (delete from t returning a) select * from gone",
        "select 1; select 2",
        "call p()",
        "show tables",
        ""
      })
  void leavesOutWhatMayLockOrChange(String sql) {
    for (Grammar grammar : List.<Grammar>of(PostgresGrammar.INSTANCE, MysqlGrammar.INSTANCE)) {
      assertThat(PlainReads.includes(grammar.tokens(sql))).isFalse();
    }
  }
}
