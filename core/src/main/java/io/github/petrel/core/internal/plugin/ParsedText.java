package io.github.petrel.core.internal.plugin;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Keeps the plugins that use JSqlParser from dropping a part of a statement. That parser ends a
 * statement at blank lines, takes MySQL's two minus signs for a comment, and prints no comments.
 */
final class ParsedText {
  private static final Pattern SUSPECT = Pattern.compile("(?i)\\n(\\n|/\\n|go\\n)|--|/\\*M?!|;");
  private static final Pattern ONLY_A_HINT =
      Pattern.compile("(?i)SQL_\\w+|STRAIGHT_JOIN|HIGH_PRIORITY|\\*/");

  private ParsedText() {}

  /** The same statement, as the parser will read it whole. */
  static String whole(String sql, Grammar grammar, boolean select) {
    if (!SUSPECT.matcher(sql).find()) {
      return sql;
    }
    List<Token> tokens = grammar.tokens(sql);
    StringBuilder text = new StringBuilder(sql.length() + 16);
    int from = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      refuseWhatIsDropped(tokens, i, select);
      boolean minuses =
          i > 0 && token.start() == from && token.is("-") && tokens.get(i - 1).is("-");
      text.append(minuses ? " " : sql.substring(from, token.start()).replace("\n", "\n "))
          .append(token.text());
      from = token.end();
    }
    return text.append(sql.substring(from).replace("\n", "\n ")).toString();
  }

  private static void refuseWhatIsDropped(List<Token> tokens, int at, boolean select) {
    if (select && at > 0 && tokens.get(at - 1).is(";") && !tokens.get(at).is(";")) {
      throw new BadInputException("the plugins would drop all but the first of these statements");
    }
    if (SqlLexer.opensCode(tokens.get(at))) {
      for (int i = at + 1; i < tokens.size() && !tokens.get(i - 1).is("*/"); i++) {
        if (!ONLY_A_HINT.matcher(tokens.get(i).text()).matches()) {
          throw new BadInputException(
              "the plugins would drop the SQL that stands in a /*! comment");
        }
      }
    }
  }
}
