package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.Grammar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Writes with semicolons between them, as a {@code <foreach separator=";">} makes them. pgjdbc runs
 * those; the servers prepare only one statement at a time.
 */
public final class SqlScript {
  private SqlScript() {}

  /** The writes; none if there is one statement, or if one is no write, as after an injection. */
  static List<String> writes(Tokens tokens) {
    List<String> writes = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at++) {
      int end = tokens.find(at, 0, ";");
      if (end > at) {
        if (!tokens.is(at, "insert", "update", "delete")) {
          return List.of();
        }
        writes.add(tokens.text(at, end));
      }
      at = end;
    }
    return writes.size() > 1 ? writes : List.of();
  }

  /** A statement for each write, with its share of the values. */
  public static List<RenderedStatement> split(
      RenderedStatement rendered, List<String> writes, Function<String, ParsedSql> templates) {
    List<RenderedStatement> statements = new ArrayList<>();
    int from = 0;
    for (String sql : writes) {
      int to = from + templates.apply(sql).markers().size();
      statements.add(
          RenderedStatements.with(rendered, sql, Arrays.copyOfRange(rendered.values(), from, to)));
      from = to;
    }
    return statements;
  }

  /** A statement for each statement of any kind. */
  public static List<RenderedStatement> statements(RenderedStatement rendered, Grammar grammar) {
    Tokens tokens = new Tokens(rendered.sql(), grammar);
    List<String> texts = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at = tokens.find(at, 0, ";") + 1) {
      texts.add(tokens.text(at, tokens.find(at, 0, ";")));
    }
    return split(rendered, texts, sql -> ParsedSql.of(sql, grammar));
  }
}
