package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** A statement's tokens, without closing semicolons. Looking past either end finds nothing. */
public final class Tokens {
  private static final Token NOTHING = new Token(Token.Kind.SYMBOL, "", 0, 0, -1);

  private final String sql;
  private final List<Token> tokens;
  private long stepsLeft;

  public Tokens(String sql, Grammar grammar) {
    List<Token> all = grammar.tokens(sql);
    int size = all.size();
    while (size > 0 && all.get(size - 1).is(";")) {
      size--;
    }
    this.sql = sql;
    this.tokens = all.subList(0, size);
    this.stepsLeft = 10_000_000 + 32L * sql.length();
  }

  public int size() {
    return tokens.size();
  }

  Token get(int at) {
    return at >= 0 && at < tokens.size() ? tokens.get(at) : NOTHING;
  }

  public boolean is(int at, String... choices) {
    Token token = get(at);
    for (String choice : choices) {
      if (token.is(choice)) {
        return true;
      }
    }
    return false;
  }

  /** The first of these from here on, at this depth and in the same parentheses; else the size. */
  public int find(int from, int depth, String... choices) {
    for (int at = from; get(at).depth() >= depth && at < size(); at++) {
      spend(1);
      if (get(at).depth() == depth && is(at, choices)) {
        return at;
      }
    }
    return size();
  }

  /** The first token of each item between the commas of the parenthesis that opens here. */
  List<Integer> items(int open) {
    List<Integer> starts = new ArrayList<>();
    int close = close(open);
    for (int at = open + 1; at < close; at = find(at, get(open).depth() + 1, ",") + 1) {
      starts.add(at);
    }
    return starts;
  }

  public int close(int open) {
    return find(open + 1, get(open).depth(), ")");
  }

  /** The text from one token up to, but without, another. */
  String text(int from, int to) {
    int last = Math.min(to, size()) - 1;
    String text = last < from ? "" : sql.substring(get(from).start(), get(last).end());
    spend(text.length());
    return text;
  }

  /** A reader searches on from each verb, so a text of many loose verbs takes quadratic time. */
  private void spend(int steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      throw new BadInputException(
          "the SQL has too many INSERT, REPLACE or UPDATE words in one statement; quote those that are names");
    }
  }

  /** The count of markers from one token up to another. */
  int markers(int from, int to) {
    return (int)
        tokens.subList(from, to).stream()
            .filter(token -> token.kind() == Token.Kind.MARKER)
            .count();
  }
}
