package io.github.petrel.core.internal.render;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.sql.Token.Kind;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.ValueList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A statement in which each {@code IN} list of markers, even an empty one, is one marker for a
 * {@code ValueList}. Its text then is the same for lists of every length.
 */
public final class InLists {
  private static final Set<String> WRITES =
      Set.of("INSERT", "UPDATE", "DELETE", "MERGE", "REPLACE");
  private static final int PLAIN = -1;

  private final String sql;
  private final int markers;
  private final boolean writes;

  /** For each marker that is left, the length of its list. Null if there is no list. */
  private final int @Nullable [] lengths;

  public InLists(String original, Grammar grammar) {
    List<Token> tokens = grammar.tokens(original);
    StringBuilder text = new StringBuilder();
    IntStream.Builder found = IntStream.builder();
    int copied = 0;
    for (int i = 0; i < tokens.size(); i++) {
      int end = tokens.get(i).is("IN") ? endOfList(tokens, i + 1) : -1;
      if (end > 0) {
        found.add((end - i - 1) / 2);
        text.append(original, copied, tokens.get(i).end()).append(" (?)");
        copied = tokens.get(end).end();
        i = end;
      } else if (tokens.get(i).kind() == Kind.MARKER) {
        found.add(PLAIN);
      }
    }
    this.sql = copied == 0 ? original : text.append(original, copied, original.length()).toString();
    this.lengths = copied == 0 ? null : found.build().toArray();
    this.markers = (int) tokens.stream().filter(token -> token.kind() == Kind.MARKER).count();
    this.writes = writes(tokens);
  }

  public String sql() {
    return sql;
  }

  /** Whether the text changes rows, as one under {@code @Select} may. */
  public boolean writes() {
    return writes;
  }

  /** The values for {@link #sql}, from those for the original. */
  public @Nullable Object[] gather(@Nullable Object[] values) {
    if (values.length != markers) {
      throw new BadInputException(
          "the SQL has "
              + markers
              + " markers but "
              + values.length
              + " values; a parameter may stand in quotes or a comment, and the ? operator is written ??");
    }
    if (lengths == null) {
      return values;
    }
    @Nullable Object[] gathered = new Object[lengths.length];
    int at = 0;
    for (int i = 0; i < lengths.length; i++) {
      if (lengths[i] == PLAIN || (lengths[i] == 1 && values[at] instanceof ValueList)) {
        gathered[i] = values[at++];
      } else {
        gathered[i] = new ValueList(Arrays.asList(values).subList(at, at + lengths[i]));
        at += lengths[i];
      }
    }
    return gathered;
  }

  /** The index of the closing parenthesis, or -1 if the list holds anything but markers. */
  private static int endOfList(List<Token> tokens, int open) {
    if (open >= tokens.size() || !tokens.get(open).is("(")) {
      return -1;
    }
    for (int i = open + 1; i < tokens.size(); i++) {
      boolean valueIsDue = (i - open) % 2 == 1;
      if (tokens.get(i).is(")")) {
        return valueIsDue && i > open + 1 ? -1 : i;
      }
      if (!tokens.get(i).is(valueIsDue ? "?" : ",")) {
        return -1;
      }
    }
    return -1;
  }

  private static boolean writes(List<Token> tokens) {
    for (int i = 0; i + 1 < tokens.size(); i++) {
      boolean begins = i == 0 || tokens.get(i - 1).is("(") || tokens.get(i - 1).is(")");
      if (begins
          && tokens.get(i).kind() == Kind.WORD
          && tokens.get(i + 1).isName()
          && WRITES.contains(tokens.get(i).text().toUpperCase(Locale.ROOT))) {
        return true;
      }
    }
    return false;
  }
}
