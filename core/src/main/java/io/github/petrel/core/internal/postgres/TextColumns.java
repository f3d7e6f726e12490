package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.MainClause;
import io.github.petrel.core.internal.dialect.Tokens;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fetches as text the PostgreSQL columns that the client would change or lose: it passes JSON
 * numbers through {@code double}, gives null for xml, bit strings and nested arrays, folds
 * intervals, and splits a value of a type that it does not know if that starts with a brace.
 */
final class TextColumns {
  static final TextColumns UNCHECKED = new TextColumns(List.of(), false);

  private static final Set<String> EXACT =
      Set.of(
          "BOOL",
          "INT2",
          "INT4",
          "INT8",
          "FLOAT4",
          "FLOAT8",
          "NUMERIC",
          "CHAR",
          "VARCHAR",
          "BPCHAR",
          "TEXT",
          "NAME",
          "DATE",
          "TIME",
          "TIMETZ",
          "TIMESTAMP",
          "TIMESTAMPTZ",
          "BYTEA",
          "UUID",
          "VOID");

  private final List<Column> described;
  private final boolean checked;
  private final boolean wraps;

  /** The last columns seen, which as a rule are the very list that comes next. */
  private volatile @Nullable Seen seen;

  private record Seen(List<Column> fetched, List<Column> restored) {}

  TextColumns(List<Column> described) {
    this(described, true);
  }

  private TextColumns(List<Column> described, boolean checked) {
    this.described = described;
    this.checked = checked;
    this.wraps = !described.stream().allMatch(TextColumns::isExact);
  }

  private static boolean isExact(Column column) {
    return EXACT.contains(column.typeName());
  }

  String wrap(String sql) {
    if (!wraps) {
      return sql;
    }
    // By name, a column that has gone is an error; by position it would be mistaken for the next.
    int numbered = lastRepeatedLabel() + 1;
    List<String> names = new ArrayList<>();
    List<String> items = new ArrayList<>();
    for (Column column : described) {
      String label = PostgresTypes.quote(column.label());
      String name = label;
      if (names.size() < numbered) {
        name = "petrel_" + (names.size() + 1);
        names.add(name);
      }
      String item = read(name, column);
      items.add(item.equals(label) ? item : item + " AS " + label);
    }
    Tokens tokens = new Tokens(sql, PostgresGrammar.INSTANCE);
    MainClause mainClause = MainClause.of(tokens);
    // A WITH clause stays outermost, as one that writes must.
    String before = sql.substring(0, mainClause.start());
    String main = "(" + sql.substring(mainClause.start(), mainClause.end()) + ")";
    String table = "petrel_rows" + (names.isEmpty() ? "" : "(" + String.join(", ", names) + ")");
    String select = "SELECT " + String.join(", ", items) + " FROM ";
    String wrapped =
        mainClause.writes()
            ? "%s%s %s AS %s %spetrel_rows"
                .formatted(before, mainClause.common() ? "," : "WITH", table, main, select)
            : before + select + main + " " + table;
    return hasStar(tokens) ? wrapped + widthGuard() : wrapped;
  }

  private int lastRepeatedLabel() {
    Set<String> labels = new HashSet<>();
    int last = -1;
    for (int i = 0; i < described.size(); i++) {
      last = labels.add(described.get(i).label()) ? last : i;
    }
    return last;
  }

  private static String read(String name, Column column) {
    if (column.typeName().equals("INET")) {
      // The cast would add /32 to a host's address.
      return "abbrev(" + name + ")";
    }
    return isExact(column) ? name : name + "::text";
  }

  private static boolean hasStar(Tokens tokens) {
    return IntStream.range(0, tokens.size())
        .anyMatch(at -> tokens.is(at, "*", "table") && !tokens.is(at - 1, "("));
  }

  /** Never runs, but fails to parse once a star gives more columns than are listed here. */
  private String widthGuard() {
    String nulls = String.join(", ", Collections.nCopies(described.size(), "NULL"));
    return " WHERE true OR EXISTS (VALUES (petrel_rows.*), (" + nulls + "))";
  }

  /**
   * The result with its own column types; null if the schema has changed and a value is in doubt.
   */
  @SuppressWarnings("ReferenceEquality") // Spares a comparison of every column on every call.
  @Nullable Result restore(Result result) {
    List<Column> fetched = result.columns();
    if (!checked || fetched.isEmpty()) {
      return result;
    }
    Seen last = seen;
    if (last == null || (last.fetched != fetched && !last.fetched.equals(fetched))) {
      List<Column> restored = restore(fetched);
      if (restored == null) {
        return null;
      }
      last = new Seen(fetched, restored);
      seen = last;
    }
    return wraps
        ? new Result(last.restored, result.rows(), result.count(), result.counts(), null)
        : result;
  }

  private @Nullable List<Column> restore(List<Column> fetched) {
    List<Column> restored = new ArrayList<>(fetched);
    for (int i = 0; i < fetched.size(); i++) {
      // Merged reads come back through here with their columns restored already.
      if (i < described.size() && !isExact(described.get(i))) {
        restored.set(i, described.get(i));
      } else if (!isExact(fetched.get(i))) {
        return null;
      }
    }
    return List.copyOf(restored);
  }
}
