package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.Grammar;
import java.util.List;

/**
 * Splits a {@link Script} for a caller that knows that no pasted text can have added a statement.
 * Only then may it run on MySQL, whose driver needs {@code allowMultiQueries} for that reason.
 */
public final class JoinedWrites {
  private JoinedWrites() {}

  /** A draft for each write; the draft alone if it is no script. */
  public static List<Draft> of(Draft draft, Grammar grammar) {
    Template template = Template.of(draft.sql(), grammar);
    if (template.script().isEmpty()) {
      return List.of(draft);
    }
    Drafts.checkCount(draft, template);
    return Script.split(draft, template.script(), sql -> Template.of(sql, grammar));
  }
}
