package io.github.petrel.core.internal.sql;

import io.github.petrel.core.internal.sql.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** A statement's tokens, for finding and cutting out its top-level clauses. */
public final class Clauses {
  private final String sql;
  private final List<Token> tokens;

  public Clauses(String sql, Grammar grammar) {
    List<Token> all = grammar.tokens(sql);
    this.sql = sql;
    this.tokens =
        !all.isEmpty() && all.get(all.size() - 1).is(";") ? all.subList(0, all.size() - 1) : all;
  }

  public List<Token> tokens() {
    return tokens;
  }

  /** The index after the last token. */
  public int end() {
    return tokens.size();
  }

  /** The first of these phrases outside parentheses, from an index on; {@link #end} if none is. */
  public int find(int from, String... phrases) {
    for (int i = from; i < tokens.size(); i++) {
      if (tokens.get(i).depth() == 0 && (i == 0 || !(is(i - 1, ".") || is(i - 1, "AS")))) {
        for (String phrase : phrases) {
          if (is(i, phrase)) {
            return i;
          }
        }
      }
    }
    return tokens.size();
  }

  /** Whether the words of the phrase begin at this index. */
  public boolean is(int index, String phrase) {
    int blank = phrase.indexOf(' ');
    return index >= 0
        && index < tokens.size()
        && (blank < 0
            ? tokens.get(index).is(phrase)
            : tokens.get(index).is(phrase.substring(0, blank))
                && is(index + 1, phrase.substring(blank + 1)));
  }

  /** The text of these tokens. It never ends in a comment, and from 0 it keeps a leading one. */
  public String text(int from, int to) {
    return from >= to
        ? ""
        : sql.substring(from == 0 ? 0 : tokens.get(from).start(), tokens.get(to - 1).end());
  }

  /** How many markers come before this index. */
  public int markersBefore(int index) {
    return (int)
        tokens.subList(0, index).stream().filter(token -> token.kind() == Kind.MARKER).count();
  }

  /** The parts of the perhaps qualified name that begins at this index. */
  public List<String> name(int from) {
    List<String> parts = new ArrayList<>();
    for (int i = from; i < tokens.size() && tokens.get(i).isName(); i += 2) {
      parts.add(tokens.get(i).text());
      if (!is(i + 1, ".")) {
        break;
      }
    }
    return parts;
  }
}
