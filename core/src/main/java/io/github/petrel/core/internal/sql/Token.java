package io.github.petrel.core.internal.sql;

/**
 * A piece of SQL.
 *
 * @param end exclusive
 * @param depth how many parentheses enclose it; a parenthesis has the depth of what is around it
 */
public record Token(Kind kind, String text, int start, int end, int depth) {
  /** What a token is. */
  public enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    /** A {@code ?} that takes a value. */
    MARKER,
    /** {@code ??}, which stands for PostgreSQL's {@code ?} operator. */
    ESCAPED_MARKER,
    /** Any other single character. */
    SYMBOL
  }

  /** Whether this is the keyword or symbol, in any case. */
  public boolean is(String expected) {
    return text.equalsIgnoreCase(expected);
  }

  /** Whether this could name a table or column. */
  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }
}
