package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.Token;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An {@code INSERT INTO table (columns) VALUES (items)} with nothing after it, whose items are
 * markers and constants. Such inserts do the same one by one as in one statement.
 *
 * @param columns each column as written, with its item
 */
public record InsertShape(String table, Map<String, Item> columns) {
  /** The index of a marker, or else a constant. */
  public record Item(int marker, @Nullable String constant) {}

  static @Nullable InsertShape of(Tokens tokens) {
    if (!tokens.is(0, "insert") || !tokens.is(1, "into")) {
      return null;
    }
    int names = tokens.find(2, 0, "(");
    int row = tokens.close(names) + 2;
    if (!tokens.is(row - 1, "values", "value")
        || !tokens.is(row, "(")
        || tokens.close(row) != tokens.size() - 1) {
      return null;
    }
    Map<String, Item> columns = new LinkedHashMap<>();
    int markers = 0;
    int at = 1;
    do {
      Token name = tokens.get(names + at);
      Token item = tokens.get(row + at);
      boolean marker = item.kind() == Token.Kind.MARKER;
      if (!name.isName()
          || !(marker || isConstant(item))
          || !tokens.is(names + at + 1, ",", ")")
          || !tokens.is(row + at + 1, tokens.get(names + at + 1).text())
          || columns.containsKey(name.text())) {
        return null;
      }
      columns.put(name.text(), marker ? new Item(markers++, null) : new Item(-1, item.text()));
      at += 2;
    } while (tokens.is(names + at - 1, ","));
    return new InsertShape(tokens.text(2, names), columns);
  }

  private static boolean isConstant(Token token) {
    return token.kind() == Token.Kind.STRING
        || token.kind() == Token.Kind.NUMBER
        || token.is("null")
        || token.is("true")
        || token.is("false");
  }

  /** Whether the name, as written, is this column's in MySQL. */
  public static boolean names(String written, String column) {
    return SqlLexer.unquote(written).equalsIgnoreCase(SqlLexer.unquote(column));
  }
}
