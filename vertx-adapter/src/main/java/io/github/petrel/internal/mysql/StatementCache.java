package io.github.petrel.internal.mysql;

import io.github.petrel.core.internal.mysql.QueryText;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.SqlMode;
import io.github.petrel.internal.mysql.protocol.ColumnRules;
import io.github.petrel.internal.mysql.protocol.StatementShape;

/** What one client knows of the texts that it has sent. Thread-safe. */
final class StatementCache {
  private final BoundedCache<String, Statement> known = new BoundedCache<>(2048);
  private final ColumnRules rules;

  StatementCache(ColumnRules rules) {
    this.rules = rules;
  }

  ColumnRules rules() {
    return rules;
  }

  /** A text as sessions in one mode read it. */
  record Statement(QueryText text, StatementShape shape) {}

  Statement get(String sql, SqlMode mode) {
    Statement statement = known.get(sql);
    if (statement == null || !statement.text.mode().equals(mode)) {
      statement = new Statement(new QueryText(sql, mode), new StatementShape(sql, rules));
      known.put(sql, statement);
    }
    return statement;
  }
}
