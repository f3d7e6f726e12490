package io.github.petrel.core.internal.sql;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells the selects that take no lock and change nothing, as far as their text shows. */
public final class PlainReads {
  /** What begins a lock clause or a write, or sets or reads a session's variable. */
  private static final Set<String> UNSAFE =
      words("FOR LOCK INTO INSERT UPDATE DELETE MERGE NEXT PROCEDURE");

  /** Keywords and type names that a parenthesis may follow, and functions without side effects. */
  private static final Set<String> HARMLESS =
      words(
          """
          SELECT FROM WHERE JOIN ON USING AND OR XOR NOT IN EXISTS ANY ALL SOME AS BY HAVING UNION
          INTERSECT EXCEPT DISTINCT CASE WHEN THEN ELSE BETWEEN LIKE ILIKE LIMIT OFFSET OVER FILTER
          GROUP LATERAL VALUES ROW ARRAY MATERIALIZED INDEX KEY INTERVAL MATCH AGAINST ROLLUP
          CHAR VARCHAR DECIMAL NUMERIC
          COUNT SUM AVG MIN MAX STRING_AGG ARRAY_AGG GROUP_CONCAT BOOL_AND BOOL_OR ANY_VALUE
          ROW_NUMBER RANK DENSE_RANK LAG LEAD FIRST_VALUE LAST_VALUE
          CAST CONVERT COALESCE NULLIF IFNULL ISNULL IF GREATEST LEAST FIELD FIND_IN_SET
          ABS CEIL CEILING FLOOR ROUND TRUNC TRUNCATE MOD POWER SQRT SIGN
          CONCAT CONCAT_WS LOWER UPPER LENGTH CHAR_LENGTH TRIM LTRIM RTRIM LEFT RIGHT LPAD RPAD
          SUBSTR SUBSTRING SUBSTRING_INDEX SPLIT_PART REPLACE POSITION STRPOS INSTR LOCATE MD5
          NOW CURDATE DATE YEAR MONTH DAY HOUR EXTRACT DATE_PART DATE_TRUNC DATE_ADD DATE_SUB
          DATEDIFF TIMESTAMPDIFF DATE_FORMAT STR_TO_DATE TO_CHAR TO_DATE TO_TIMESTAMP TO_DAYS
          UNIX_TIMESTAMP FROM_UNIXTIME
          UNNEST CARDINALITY STRING_TO_ARRAY JSON_EXTRACT JSON_UNQUOTE JSON_CONTAINS
          """);

  private PlainReads() {}

  /** A function that is not known here may lock, sleep or write. */
  public static boolean includes(List<Token> tokens) {
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      String word = token.kind() == Token.Kind.WORD ? token.text().toUpperCase(Locale.ROOT) : "";
      boolean qualified = i > 0 && tokens.get(i - 1).is(".");
      boolean called = token.isName() && i + 1 < tokens.size() && tokens.get(i + 1).is("(");
      if ((called && (qualified || !HARMLESS.contains(word)))
          || (!qualified && UNSAFE.contains(word))
          || (i + 1 < tokens.size() && (token.is(";") || isVariable(token, tokens.get(i + 1))))) {
        return false;
      }
    }
    return tokens.stream()
        .filter(token -> !token.is("("))
        .findFirst()
        .filter(first -> first.is("SELECT") || first.is("WITH"))
        .isPresent();
  }

  private static boolean isVariable(Token token, Token next) {
    return token.text().startsWith("@") && (token.isName() || next.kind() != Token.Kind.SYMBOL);
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }
}
