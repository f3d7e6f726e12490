package io.github.petrel.core.internal.tenant;

import static io.github.petrel.core.support.Database.MYSQL;
import static io.github.petrel.core.support.Database.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.support.AnySql;
import io.github.petrel.core.support.Database;
import io.github.petrel.core.support.Inputs;
import io.github.petrel.core.support.LongInput;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TenancyTest {
  @Test
  void oneRewriteServesEveryTenant() {
    Tenancy tenancy = new Tenancy(POSTGRESQL.grammar(), "tenant_id", List.of());
    String sql = "select * from invoice where total > ?";

    TenantSql first = tenancy.confine(sql);

    assertThat(tenancy.confine(sql)).isSameAs(first);
    assertThat(first.bind(new Object[] {100}, "acme")).containsExactly(100, "acme");
    assertThat(first.bind(new Object[] {100}, "bolt")).containsExactly(100, "bolt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          select a from t where a or b -- c     => SELECT a FROM t WHERE (a OR b) AND t.org = ?
          select a from shared s join t x on a  => SELECT a FROM shared s JOIN t x ON a WHERE x.org = ?
          select a from shared left join t on a => SELECT a FROM shared LEFT JOIN t ON (a) AND t.org = ?
          select a from t right join shared on a \
            => SELECT a FROM (SELECT * FROM t WHERE t.org = ?) t RIGHT JOIN shared ON a
          select (select a from t) from shared  => SELECT (SELECT a FROM t WHERE t.org = ?) FROM shared
          with t as (select a from t) select a from t \
            => WITH t AS (SELECT a FROM t WHERE t.org = ?) SELECT a FROM t
          update t set a = 1                    => UPDATE t SET a = 1 WHERE t.org = ?
          delete from t                         => DELETE FROM t WHERE t.org = ?
          insert into t (a) values (1), (2)     => INSERT INTO t (a, org) VALUES (1, ?), (2, ?)
          insert into t (a) select a from u     => INSERT INTO t (a, org) SELECT a, ? FROM u WHERE u.org = ?
          select 'it''s #?' from t              => SELECT 'it''s #?' FROM t WHERE t.org = ?
          select  a from shared                 => select  a from shared
          """)
  void eachTableOfTheTenantsIsConfined(String sql, String confined) {
    for (Database database : Database.values()) {
      assertThat(confine(sql, database.grammar()).sql()).isEqualTo(confined);
    }
  }

  @Test
  void stringsThatTouchStayTwo() {
    assertThat(confine("select 'a'\"b\" from t", MYSQL.grammar()).sql())
        .isEqualTo("SELECT 'a' \"b\" FROM t WHERE t.org = ?");
  }

  @Test
  void valuesFollowTheirMarkers() {
    TenantSql select =
        confine("select a from t where b ?? ? offset ? limit ?", POSTGRESQL.grammar());

    assertThat(select.sql())
        .isEqualTo("SELECT a FROM t WHERE (b ?? ?) AND t.org = ? LIMIT ? OFFSET ?");
    assertThat(select.bind(new Object[] {"key", 20, 10}, 7)).containsExactly("key", 7, 10, 20);
    assertThatThrownBy(() -> select.bind(new Object[3], null)).hasMessageContaining("no tenant");
  }

  @Test
  void theTenantColumnTakesOnlyTheCallsTenant() {
    TenantSql bound = confine("insert into t (org) values (?)", MYSQL.grammar());
    TenantSql written = confine("update t set org = 7", MYSQL.grammar());

    assertThat(bound.bind(new Object[1], 7)).containsExactly(7);
    assertThat(written.bind(new Object[0], 7)).containsExactly(7);
    assertThatThrownBy(() -> bound.bind(new Object[] {7}, 8))
        .hasMessageContaining("another tenant");
    assertThatThrownBy(() -> written.bind(new Object[0], 8)).hasMessageContaining("another tenant");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          select 1; delete from t                                     | several statements
          select a from shared /*! join t */                          | inside a comment
          truncate t                                                  | other than SELECT
          select from where                                           | cannot be parsed
          insert into t values (1)                                    | without a column list
          insert into t (a) values (1) on duplicate key update a = 2  | updates on conflict
          insert into t (org) select * from u                         | insert of *
          update t set org = org + 1                                  | an expression for org
          update t right join u on a set b = 1                        | this kind of join
          """)
  void whatCannotBeConfinedIsRefused(String sql, String reason) {
    assertThatThrownBy(() -> confine(sql, MYSQL.grammar()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @EnumSource
  void anyTextIsConfinedOrRefused(Database database) {
    Grammar grammar = database.grammar();
    Random random = new Random(15);
    Tenancy tenancy = new Tenancy(grammar, "tenant_id", List.of("v"));
    int rounds = 1000;
    long confined =
        Stream.generate(() -> AnySql.next(random))
            .limit(rounds)
            .filter(sql -> Inputs.ends(sql, () -> tenancy.confine(sql)))
            .count();

    assertThat(confined).isBetween(rounds / 10L, rounds - 100L);
  }

  @LongInput
  @ParameterizedTest
  @CsvSource({
    "'(', 'a mod 3', 4, cannot be parsed",
    "'(select ', 1, 40, nested too deeply",
    "'(', 1, 100000, nested too deeply"
  })
  void nestingThatTheParserCannotManageIsRefused(
      String open, String inner, int depth, String reason) {
    String sql = "select a from t where " + open.repeat(depth) + inner + ")".repeat(depth);

    assertThatThrownBy(() -> confine(sql, MYSQL.grammar()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private static TenantSql confine(String sql, Grammar grammar) {
    return new Tenancy(grammar, "org", List.of("shared")).confine(sql);
  }
}
