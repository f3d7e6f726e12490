package io.github.petrel.core.internal.sql;

import io.github.petrel.core.internal.sql.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits SQL as the servers do. It never fails: an unclosed quote or comment runs to the end, and
 * the server reports it.
 *
 * <p>MySQL runs what a comment with an exclamation mark holds. The marks of such a comment are
 * symbols that enclose its tokens, as parentheses do.
 */
public final class SqlLexer {
  private final String sql;
  private final boolean postgres;
  private final SqlMode mode;
  private final List<Token> tokens = new ArrayList<>();
  private int depth;
  private boolean inCodeComment;

  /** Whether the text cannot be valid in this mode. */
  private boolean misread;

  private SqlLexer(String sql, boolean postgres, SqlMode mode) {
    this.sql = sql;
    this.postgres = postgres;
    this.mode = mode;
    for (int at = 0; at < sql.length(); ) {
      at = next(at);
    }
  }

  /**
   * The tokens, without blanks and comments. The session is not known here, so on MySQL a backslash
   * escapes unless the text is only valid if it does not.
   */
  public static List<Token> tokens(String sql, boolean postgres) {
    SqlLexer usual = new SqlLexer(sql, postgres, SqlMode.DEFAULT);
    if (postgres || !usual.misread) {
      return usual.tokens;
    }
    SqlLexer plain = new SqlLexer(sql, false, new SqlMode(false, false));
    return plain.misread ? usual.tokens : plain.tokens;
  }

  /** The tokens as a MySQL session in this mode reads them. */
  public static List<Token> tokens(String sql, SqlMode mode) {
    return new SqlLexer(sql, false, mode).tokens;
  }

  /** Whether the token opens a comment whose content MySQL or MariaDB may run. */
  public static boolean opensCode(Token token) {
    return token.kind() == Kind.SYMBOL && token.text().startsWith("/*");
  }

  /** A name without its quotes. */
  public static String unquote(String name) {
    char quote = name.isEmpty() ? ' ' : name.charAt(0);
    if (name.length() < 2 || (quote != '"' && quote != '`')) {
      return name;
    }
    return name.substring(1, name.length() - 1).replace("" + quote + quote, "" + quote);
  }

  private int next(int at) {
    char c = sql.charAt(at);
    if (c <= ' ') {
      return at + 1;
    }
    if (!postgres && (sql.startsWith("/*!", at) || sql.startsWith("/*M!", at))) {
      return openCode(at);
    }
    if (inCodeComment && sql.startsWith("*/", at)) {
      inCodeComment = false;
      depth--;
      return add(Kind.SYMBOL, at, at + 2);
    }
    int commentEnd = comment(at);
    if (commentEnd > at) {
      return commentEnd;
    }
    if (c == '\'' || (c == '"' && !postgres && !mode.ansiQuotes())) {
      return add(Kind.STRING, at, quoted(at, !postgres && mode.backslashEscapes()));
    }
    if (c == '"' || (c == '`' && !postgres)) {
      return add(Kind.QUOTED_NAME, at, quoted(at, false));
    }
    if (postgres && (c == 'e' || c == 'E') && peek(at + 1) == '\'') {
      return add(Kind.STRING, at, quoted(at + 1, true));
    }
    if (c == '?') {
      boolean escaped = postgres && peek(at + 1) == '?';
      return escaped ? add(Kind.ESCAPED_MARKER, at, at + 2) : add(Kind.MARKER, at, at + 1);
    }
    if (c == '$' && postgres) {
      int end = dollarQuoted(at);
      return add(end > at + 1 ? Kind.STRING : Kind.SYMBOL, at, end);
    }
    if (isNamePart(c)) {
      return word(at);
    }
    misread |= c == '\\' && peek(at + 1) != 'N';
    if (c == ')') {
      depth--;
    }
    add(Kind.SYMBOL, at, at + 1);
    if (c == '(') {
      depth++;
    }
    return at + 1;
  }

  private int openCode(int at) {
    int end = sql.indexOf('!', at) + 1;
    while (isDigit(peek(end))) {
      end++;
    }
    add(Kind.SYMBOL, at, end);
    depth += inCodeComment ? 0 : 1;
    inCodeComment = true;
    return end;
  }

  private int word(int at) {
    int end = at;
    while (isDigit(peek(end))) {
      end++;
    }
    // MySQL's names may start with a digit.
    if (end > at && (postgres || !isNamePart(peek(end)))) {
      if (peek(end) == '.') {
        do {
          end++;
        } while (isDigit(peek(end)));
      }
      return add(Kind.NUMBER, at, end);
    }
    while (isNamePart(peek(end))) {
      end++;
    }
    return add(Kind.WORD, at, end);
  }

  /** The end of the comment that starts here, or the same place if none does. */
  private int comment(int at) {
    boolean dashes = sql.startsWith("--", at) && (postgres || peek(at + 2) <= ' ');
    if (dashes || (!postgres && peek(at) == '#')) {
      int end = at;
      while (end < sql.length() && peek(end) != '\n' && !(postgres && peek(end) == '\r')) {
        end++;
      }
      return end;
    }
    if (!sql.startsWith("/*", at)) {
      return at;
    }
    int open = 1;
    int end = at + 2;
    while (end < sql.length() && open > 0) {
      if (sql.startsWith("*/", end)) {
        open--;
        end += 2;
      } else if (postgres && sql.startsWith("/*", end)) {
        open++;
        end += 2;
      } else {
        end++;
      }
    }
    return end;
  }

  private int quoted(int at, boolean backslashEscapes) {
    char quote = sql.charAt(at);
    int end = at + 1;
    while (end < sql.length()) {
      char c = sql.charAt(end);
      if ((c == '\\' && backslashEscapes) || (c == quote && peek(end + 1) == quote)) {
        end += 2;
      } else if (c == quote) {
        return end + 1;
      } else {
        end++;
      }
    }
    misread = true;
    return sql.length();
  }

  private int dollarQuoted(int at) {
    int tagEnd = at + 1;
    while (isNamePart(peek(tagEnd)) && peek(tagEnd) != '$') {
      tagEnd++;
    }
    if (peek(tagEnd) != '$' || isDigit(peek(at + 1))) {
      return at + 1;
    }
    String tag = sql.substring(at, tagEnd + 1);
    int close = sql.indexOf(tag, tagEnd + 1);
    return close < 0 ? sql.length() : close + tag.length();
  }

  private int add(Kind kind, int start, int end) {
    tokens.add(new Token(kind, sql.substring(start, end), start, end, depth));
    return end;
  }

  private char peek(int at) {
    return at < sql.length() ? sql.charAt(at) : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isNamePart(char c) {
    return c == '_' || c == '$' || c >= 0x80 || Character.isLetterOrDigit(c);
  }
}
