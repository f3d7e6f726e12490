package io.github.petrel.observe;

import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.Token;
import java.util.Locale;
import java.util.Set;

/** Lays SQL out for a log. Only blanks and comments change. */
final class SqlText {
  private static final Set<String> CLAUSES =
      Set.of(
          "select",
          "from",
          "where",
          "group",
          "having",
          "order",
          "limit",
          "union",
          "values",
          "set",
          "returning",
          "join",
          "left",
          "right",
          "inner",
          "cross",
          "full");
  private static final Set<String> CONTINUED =
      Set.of("left", "right", "inner", "cross", "full", "outer", "delete", "distinct", "(");

  private SqlText() {}

  static String oneLine(String sql) {
    return sql.strip().replaceAll("\\s*\\R\\s*", " ");
  }

  static String formatted(String sql) {
    StringBuilder text = new StringBuilder();
    Token previous = null;
    // The event does not name its database; only MySQL's SQL has backticks or "?" markers.
    for (Token token : SqlLexer.tokens(sql, sql.contains("$1") || !sql.matches("(?s).*[`?].*"))) {
      if (previous == null || startsClause(previous, token)) {
        text.append('\n').append("  ".repeat(1 + Math.max(0, token.depth())));
      } else if (token.start() > previous.end()) {
        text.append(' ');
      }
      text.append(token.text());
      previous = token;
    }
    return text.toString();
  }

  private static boolean startsClause(Token previous, Token token) {
    return token.kind() == Token.Kind.WORD
        && token.start() > previous.end()
        && CLAUSES.contains(token.text().toLowerCase(Locale.ROOT))
        && !CONTINUED.contains(previous.text().toLowerCase(Locale.ROOT));
  }
}
