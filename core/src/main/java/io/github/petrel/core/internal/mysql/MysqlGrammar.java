package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.Token;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The SQL that Petrel writes itself for MySQL and MariaDB. */
public enum MysqlGrammar implements Grammar {
  INSTANCE;

  @Override
  public List<Token> tokens(String sql) {
    return SqlLexer.tokens(sql, false);
  }

  @Override
  public String databaseId() {
    return "mysql";
  }

  @Override
  public boolean hasQuestionMarkOperators() {
    return false;
  }

  @Override
  public boolean isBuiltInTable(String name) {
    return name.equalsIgnoreCase("dual");
  }

  @Override
  public boolean takesOneStatementAtATime() {
    return false;
  }

  @Override
  public String nextValue(String sequence) {
    return "SELECT NEXTVAL(" + sequence + ")";
  }

  @Override
  public String fold(String name) {
    return SqlLexer.unquote(name);
  }

  @Override
  public String columnsQuery() {
    return "SELECT column_name, is_nullable, data_type FROM information_schema.columns"
        + " WHERE table_schema = COALESCE(NULLIF(?, ''), DATABASE()) AND table_name = ?";
  }

  @Override
  public String sessionQuery() {
    return "SELECT DATABASE(), NULL, VERSION(), CURRENT_USER()";
  }

  @Override
  public String indexQuery() {
    return "SELECT table_schema AS table_cat, NULL AS table_schem, table_name, non_unique, NULL AS index_qualifier, index_name,"
        + " 3 AS type, seq_in_index AS ordinal_position, column_name FROM information_schema.statistics"
        + " WHERE table_schema = COALESCE(NULLIF(?, ''), DATABASE()) AND table_name = ? ORDER BY 4, 6, 8";
  }

  @Override
  public boolean comparesAsItSorts(String columnType) {
    return !Set.of("enum", "set", "json").contains(columnType);
  }

  @Override
  public Object comparable(Object cell) {
    return cell instanceof Float single ? Double.valueOf(single.doubleValue()) : cell;
  }

  @Override
  public String whole(String column, String columnType) {
    // The server prints six digits of a FLOAT, and a declared scale of either type.
    return Set.of("float", "double").contains(columnType) ? column + " + 0e0" : column;
  }

  @Override
  public boolean testsUpsertFirst() {
    return true;
  }

  @Override
  public String onConflict(String table, String key, List<String> assignments, String where) {
    // The clause has no WHERE and fires for any unique key, so a wrong row must raise an error.
    String guard = key + " = IF(" + where + ", " + key + ", (SELECT 1 UNION ALL SELECT 2))";
    return " ON DUPLICATE KEY UPDATE "
        + Stream.concat(Stream.of(guard), assignments.stream()).collect(Collectors.joining(", "));
  }
}
