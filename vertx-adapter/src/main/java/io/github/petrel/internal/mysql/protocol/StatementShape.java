package io.github.petrel.internal.mysql.protocol;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A statement with markers, and the columns that it gave last. Shared between connections. */
public final class StatementShape {
  private static final Pattern NEAR = Pattern.compile("(?s)(.*? near ')(.*)(' at line \\d+)");

  final String sql;
  final ColumnRules rules;
  volatile @Nullable Fields fields;

  public StatementShape(String sql, ColumnRules rules) {
    this.sql = sql;
    this.rules = rules;
  }

  /** Whether its columns are not known, or one is a {@code FLOAT}. */
  public boolean mayHaveFloats() {
    Fields known = fields;
    return known == null || known.hasFloats();
  }

  /** A syntax error quotes the text that was sent. That is cut where it leaves this SQL. */
  String withoutLiterals(String message) {
    Matcher near = NEAR.matcher(message);
    if (!near.matches() || sql.contains(near.group(2))) {
      return message;
    }
    String quoted = near.group(2);
    int kept = 0;
    while (sql.contains(quoted.substring(0, kept + 1))) {
      kept++;
    }
    // A start that no marker follows may be that of a value.
    while (kept > 0 && !sql.contains(quoted.substring(0, kept) + "?")) {
      kept--;
    }
    return near.group(1) + quoted.substring(0, kept) + "?..." + near.group(3);
  }
}
