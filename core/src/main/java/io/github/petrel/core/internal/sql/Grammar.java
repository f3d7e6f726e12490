package io.github.petrel.core.internal.sql;

import java.util.List;

/** The SQL that Petrel reads and writes itself, where the servers differ. */
public interface Grammar {

  /** The SQLSTATE with which MySQL's upsert refuses a row. */
  String UPSERT_REFUSED = "21000";

  /** The SQLSTATE with which MySQL refuses a subquery that has two columns of one name. */
  String DUPLICATE_COLUMN = "42S21";

  /** The tokens, without blanks and comments. */
  List<Token> tokens(String sql);

  /** As in a mapper's {@code databaseId} and a JDBC URL. */
  String databaseId();

  /** Whether {@code ?} may also be an operator, which JDBC text writes as {@code ??}. */
  boolean hasQuestionMarkOperators();

  /** Whether this name in a FROM clause stands for no table of the user's. */
  boolean isBuiltInTable(String name);

  /** Whether selects that are joined by semicolons must be sent one by one. */
  boolean takesOneStatementAtATime();

  /** A select of a sequence's next value. */
  String nextValue(String sequence);

  /** A table's name as the server keeps it. */
  String fold(String name);

  /** Takes a schema, perhaps empty, and a table; gives each column's name, nullability and type. */
  String columnsQuery();

  /** Gives JDBC's catalog and schema, the server's version and the user. */
  String sessionQuery();

  /** Takes what {@link #columnsQuery} does; gives the first nine columns of JDBC's index info. */
  String indexQuery();

  /** Whether comparing such a column with a bound value agrees with ordering by it. */
  boolean comparesAsItSorts(String columnType);

  /** The value to bind so that it equals the cell that it was read from. */
  Object comparable(Object cell);

  /** What to select so that such a column's value arrives with all its digits. */
  String whole(String column, String columnType);

  /** Whether {@link #onConflict} has the condition's markers before the assignments'. */
  boolean testsUpsertFirst();

  /** What makes an insert update the row with its key, if that row meets the condition. */
  String onConflict(String table, String key, List<String> assignments, String where);
}
