package io.github.petrel.core.internal.tenant;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.sql.Token.Kind;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Carries SQL through JSqlParser, which reads strings and comments by other rules than the servers
 * do. It gets numbered markers, no comments, and stand-ins for the strings that it could misread.
 */
final class ParserText {
  private static final String STAND_IN = "'petrel#";
  private static final Pattern PLAIN_STRING = Pattern.compile("'[^'\\\\\\r\\n#]*'");

  private final Grammar grammar;
  private final StringBuilder text = new StringBuilder();
  private final List<String> strings = new ArrayList<>();
  private int markers;

  ParserText(String sql, Grammar grammar) {
    this.grammar = grammar;
    Token previous = null;
    for (Token token : grammar.tokens(sql)) {
      String gap = sql.substring(previous == null ? 0 : previous.end(), token.start());
      if (SqlLexer.opensCode(token)) {
        throw new BadInputException("SQL inside a comment cannot be confined to a tenant");
      }
      if (previous != null && previous.is(";")) {
        throw new BadInputException("several statements in one cannot be confined to a tenant");
      }
      boolean opensComment =
          previous != null && previous.is(token.text()) && (token.is("-") || token.is("/"));
      // Two strings that touch would be read as one with a quote in it.
      boolean joins =
          previous != null && previous.kind() == Kind.STRING && token.kind() == Kind.STRING;
      text.append(gap.isEmpty() && !opensComment && !joins ? "" : " ").append(standIn(token));
      previous = token;
    }
  }

  private String standIn(Token token) {
    if (token.kind() == Kind.MARKER) {
      markers++;
      return "?" + markers + " ";
    }
    if (token.kind() == Kind.STRING && !PLAIN_STRING.matcher(token.text()).matches()) {
      strings.add(token.text());
      return STAND_IN + (strings.size() - 1) + "'";
    }
    return token.kind() == Kind.ESCAPED_MARKER ? "?" : token.text();
  }

  String forParser() {
    return text.toString();
  }

  int markers() {
    return markers;
  }

  /** The parser's output as SQL again; adds the number of each of its markers to the list. */
  String fromParser(String printed, List<Integer> numbers) {
    List<Token> tokens = grammar.tokens(printed);
    StringBuilder sql = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      Token next = i + 1 < tokens.size() ? tokens.get(i + 1) : token;
      sql.append(printed, copied, token.start());
      copied = token.end();
      if (token.kind() == Kind.MARKER
          && next.kind() == Kind.NUMBER
          && next.start() == token.end()) {
        numbers.add(Integer.valueOf(next.text()));
        sql.append('?');
        copied = tokens.get(++i).end();
      } else if (token.kind() == Kind.MARKER) {
        sql.append("??");
      } else if (token.text().startsWith(STAND_IN)) {
        sql.append(
            strings.get(
                Integer.parseInt(token.text(), STAND_IN.length(), token.text().length() - 1, 10)));
      } else {
        sql.append(token.text());
      }
    }
    if (numbers.stream().filter(number -> number <= markers).count() != markers) {
      throw new BadInputException("the SQL was misread, so it cannot be confined to a tenant");
    }
    return sql.toString();
  }
}
