package io.github.petrel.core.internal.dialect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Text in place of a part of a statement. */
public record SqlEdit(int start, int end, String text) {
  public static String apply(String sql, List<SqlEdit> edits) {
    if (edits.isEmpty()) {
      return sql;
    }
    List<SqlEdit> ordered = new ArrayList<>(edits);
    ordered.sort(Comparator.comparingInt(SqlEdit::start));
    StringBuilder out = new StringBuilder(sql.length() + 16 * edits.size());
    int at = 0;
    for (SqlEdit edit : ordered) {
      // A marker needs no blank beside a word, as in LIMIT?, but what replaces it does.
      out.append(sql, at, edit.start).append(gap(sql, edit.start - 1));
      out.append(edit.text).append(gap(sql, edit.end));
      at = edit.end;
    }
    return out.append(sql, at, sql.length()).toString();
  }

  private static String gap(String sql, int at) {
    return at >= 0 && at < sql.length() && Character.isJavaIdentifierPart(sql.charAt(at))
        ? " "
        : "";
  }
}
