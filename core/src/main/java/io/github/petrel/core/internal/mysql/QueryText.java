package io.github.petrel.core.internal.mysql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.core.internal.dialect.MainClause;
import io.github.petrel.core.internal.dialect.Tokens;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.SqlMode;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement's text as a session in one mode reads it, cut at its markers. Immutable. */
public final class QueryText {
  /** The statements after which the session reads text as it did before. */
  private static final Set<String> PLAIN =
      Set.of("SELECT", "WITH", "(", "INSERT", "UPDATE", "DELETE", "REPLACE", "SHOW", "EXPLAIN");

  private static final Set<String> SELECTS = Set.of("SELECT", "WITH", "(");
  private static final int BYTES_PER_VALUE = 24;

  private final SqlMode mode;
  private final List<byte[]> pieces = new ArrayList<>();
  private final int length;
  private final boolean stacked;
  private final boolean plain;
  private final boolean select;

  /** How many of the first markers are certain to be read in the mode. */
  private final int certain;

  public QueryText(String sql, SqlMode mode) {
    List<Token> tokens = SqlLexer.tokens(sql, mode);
    // The server's version decides whether such a comment is code, and so where its quotes end.
    boolean versioned = tokens.stream().anyMatch(SqlLexer::opensCode);
    boolean changes = false;
    boolean known = !versioned;
    int statements = 0;
    int sure = 0;
    int from = 0;
    for (int at = 0; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      if (at == 0 || tokens.get(at - 1).is(";")) {
        statements++;
        known &= !changes;
        changes |= !PLAIN.contains(upper(token));
      }
      if (token.kind() == Token.Kind.MARKER) {
        pieces.add(piece(sql.substring(from, token.start()), from > 0, true));
        from = token.end();
        sure += known ? 1 : 0;
      }
    }
    pieces.add(piece(sql.substring(from), from > 0, false));
    this.mode = mode;
    this.length = sql.length();
    this.certain = sure;
    this.stacked = statements > 1 || (versioned && sql.contains(";"));
    this.plain = !changes && !(versioned && stacked);
    this.select =
        statements == 1
            && !stacked
            && SELECTS.contains(upper(tokens.get(0)))
            && MainClause.of(new Tokens(sql, MysqlGrammar.INSTANCE)).reads();
  }

  /** The mode that it was read in. */
  public SqlMode mode() {
    return mode;
  }

  /** Whether it may be several statements; the body of a trigger looks so too. */
  public boolean isStacked() {
    return stacked;
  }

  /** Whether it is certain to leave the session's mode and character set as they are. */
  public boolean isPlain() {
    return plain;
  }

  /** Whether it is one statement that only selects. */
  public boolean isSelect() {
    return select;
  }

  /**
   * The text in UTF-8, with a literal in place of each marker.
   *
   * @throws BadInputException if there is not one value for each marker
   */
  public ByteBuffer with(@Nullable Object[] values) {
    if (values.length != pieces.size() - 1) {
      throw new BadInputException(
          "under the session's sql_mode the SQL has %d markers for %d values; check its backslashes"
              .formatted(pieces.size() - 1, values.length));
    }
    Literals.Quoting quoting =
        mode.backslashEscapes() ? Literals.Quoting.BACKSLASHES : Literals.Quoting.NO_BACKSLASHES;
    Literals text = new Literals(length + BYTES_PER_VALUE * values.length);
    for (int i = 0; i < values.length; i++) {
      text.writeBytes(pieces.get(i));
      text.literal(values[i], i < certain ? quoting : Literals.Quoting.UNKNOWN);
    }
    text.writeBytes(pieces.get(values.length));
    return text.written();
  }

  /** A marker needs no blank beside a word, as in {@code LIMIT?}, but a literal does. */
  private static byte[] piece(String text, boolean afterMarker, boolean beforeMarker) {
    boolean lead = afterMarker && (text.isEmpty() ? beforeMarker : joins(text.charAt(0)));
    boolean trail = beforeMarker && !text.isEmpty() && joins(text.charAt(text.length() - 1));
    return ((lead ? " " : "") + text + (trail ? " " : "")).getBytes(UTF_8);
  }

  private static boolean joins(char c) {
    return c >= 0x80 || Character.isJavaIdentifierPart(c);
  }

  private static String upper(Token token) {
    return token.text().toUpperCase(Locale.ROOT);
  }
}
