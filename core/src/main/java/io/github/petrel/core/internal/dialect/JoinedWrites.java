package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.Grammar;
import java.util.List;

/**
 * Splits a {@link SqlScript} for a caller that knows that no pasted text can have added a
 * statement. Only then may it run on MySQL, whose driver needs {@code allowMultiQueries} for that
 * reason.
 */
public final class JoinedWrites {
  private JoinedWrites() {}

  /** A statement for each write; the statement alone if it is no script. */
  public static List<RenderedStatement> of(RenderedStatement rendered, Grammar grammar) {
    ParsedSql template = ParsedSql.of(rendered.sql(), grammar);
    if (template.script().isEmpty()) {
      return List.of(rendered);
    }
    RenderedStatements.checkCount(rendered, template);
    return SqlScript.split(rendered, template.script(), sql -> ParsedSql.of(sql, grammar));
  }
}
