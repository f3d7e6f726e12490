package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the text of a statement says about its values.
 *
 * @param escapes the edits that turn each {@code ??} into {@code ?}
 * @param tables those that it writes to, as a {@code FROM} clause takes them
 * @param insert set if it is an insert of one row that can be merged with others
 * @param script its statements, if it is several writes
 */
public record ParsedSql(
    String sql,
    Grammar grammar,
    MainClause mainClause,
    List<Marker> markers,
    List<SqlEdit> escapes,
    String tables,
    @Nullable InsertShape insert,
    List<String> script) {
  public static ParsedSql of(String sql, Grammar grammar) {
    Tokens tokens = new Tokens(sql, grammar);
    Assignments assignments = new Assignments(tokens);
    List<Marker> markers = new ArrayList<>();
    List<SqlEdit> escapes = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      if (token.kind() == Token.Kind.ESCAPED_MARKER) {
        escapes.add(new SqlEdit(token.start(), token.end(), "?"));
      } else if (token.kind() == Token.Kind.MARKER) {
        Marker.Membership membership = membership(tokens, at);
        markers.add(
            new Marker(
                markers.size(),
                token.start(),
                assignments.column(at),
                membership != null || isCompared(tokens, at),
                tokens.is(at + 1, "row", "rows", "[", "."),
                membership));
      }
    }
    return new ParsedSql(
        sql,
        grammar,
        MainClause.of(tokens),
        markers,
        escapes,
        assignments.tables(),
        InsertShape.of(tokens),
        SqlScript.writes(tokens));
  }

  private static boolean isCompared(Tokens tokens, int at) {
    return tokens.is(at - 1, "=", "<", ">", "between", "and")
        && (tokens.get(at + 1).isName() || tokens.is(at + 1, ")", ""));
  }

  private static Marker.@Nullable Membership membership(Tokens tokens, int at) {
    if (!tokens.is(at - 2, "in") || !tokens.is(at - 1, "(") || !tokens.is(at + 1, ")")) {
      return null;
    }
    boolean negated = tokens.is(at - 3, "not");
    return new Marker.Membership(
        tokens.get(at - (negated ? 3 : 2)).start(), tokens.get(at + 1).end(), negated);
  }
}
