package io.github.petrel.core.internal.sql;

import static io.github.petrel.core.support.Database.MYSQL;
import static io.github.petrel.core.support.Database.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClausesTest {
  @Test
  void findsOnlyTheOutermostClause() {
    Clauses clauses =
        new Clauses(
            "/* hint */ select t.limit, 1 as limit, 'limit', (select ? limit 1) from t LIMIT ? -- x\n;",
            POSTGRESQL.grammar());
    int limit = clauses.find(0, "limit");

    assertThat(clauses.text(0, limit)).startsWith("/* hint */").endsWith("from t");
    assertThat(clauses.text(limit, clauses.end())).isEqualTo("LIMIT ?");
    assertThat(clauses.markersBefore(limit)).isEqualTo(1);
  }

  @Test
  void aPhraseNeedsAllItsWords() {
    Clauses clauses = new Clauses("select a from t order /* x */ by a for share", MYSQL.grammar());

    assertThat(clauses.find(0, "ORDER BY")).isEqualTo(4);
    assertThat(clauses.find(0, "FOR UPDATE")).isEqualTo(clauses.end());
  }

  @Test
  void givesThePartsOfAName() {
    assertThat(new Clauses("from shop . `or``der` o", MYSQL.grammar()).name(1))
        .containsExactly("shop", "`or``der`");
  }
}
