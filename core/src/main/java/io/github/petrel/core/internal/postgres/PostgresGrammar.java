package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.Token;
import java.util.List;
import java.util.Locale;

/** The SQL that Petrel writes itself for PostgreSQL. */
public enum PostgresGrammar implements Grammar {
  INSTANCE;

  public static final Server SERVER = new Server(INSTANCE, true, false, 1L << 30, true);

  @Override
  public List<Token> tokens(String sql) {
    return SqlLexer.tokens(sql, true);
  }

  @Override
  public String databaseId() {
    return "postgresql";
  }

  @Override
  public boolean hasQuestionMarkOperators() {
    return true;
  }

  @Override
  public boolean isBuiltInTable(String name) {
    return false;
  }

  @Override
  public boolean takesOneStatementAtATime() {
    return true;
  }

  @Override
  public String nextValue(String sequence) {
    return "SELECT nextval('" + sequence + "')";
  }

  @Override
  public String fold(String name) {
    return name.startsWith("\"") ? SqlLexer.unquote(name) : name.toLowerCase(Locale.ROOT);
  }

  @Override
  public String columnsQuery() {
    return "SELECT a.attname::text, CASE WHEN a.attnotnull THEN 'NO' ELSE 'YES' END,"
        + " a.atttypid::regtype::text FROM pg_catalog.pg_attribute a WHERE a.attnum > 0"
        + " AND NOT a.attisdropped AND a.attrelid = to_regclass(concat("
        + "quote_ident(NULLIF(CAST(? AS text), '')) || '.', quote_ident(CAST(? AS text))))";
  }

  @Override
  public String sessionQuery() {
    return "SELECT current_database()::text, current_schema()::text, current_setting('server_version'), current_user::text";
  }

  @Override
  public String indexQuery() {
    return "SELECT current_database()::text AS table_cat, n.nspname::text AS table_schem, t.relname::text AS table_name,"
        + " NOT i.indisunique AS non_unique, NULL::text AS index_qualifier, x.relname::text AS index_name, 3 AS type,"
        + " k AS ordinal_position, btrim(pg_get_indexdef(i.indexrelid, k, false), '\"') AS column_name"
        + " FROM pg_catalog.pg_index i JOIN pg_catalog.pg_class t ON t.oid = i.indrelid"
        + " JOIN pg_catalog.pg_class x ON x.oid = i.indexrelid JOIN pg_catalog.pg_namespace n ON n.oid = t.relnamespace,"
        + " generate_series(1, i.indnkeyatts) k WHERE n.nspname = COALESCE(NULLIF(?, ''), n.nspname) AND t.relname = ?"
        + " ORDER BY 4, 6, 8";
  }

  @Override
  public boolean comparesAsItSorts(String columnType) {
    return true;
  }

  @Override
  public Object comparable(Object cell) {
    return cell;
  }

  @Override
  public String whole(String column, String columnType) {
    return column;
  }

  @Override
  public boolean testsUpsertFirst() {
    return false;
  }

  @Override
  public String onConflict(String table, String key, List<String> assignments, String where) {
    // Inside the subquery a bare column is not ambiguous with EXCLUDED's.
    return " ON CONFLICT ("
        + key
        + ") DO UPDATE SET "
        + (assignments.isEmpty() ? key + " = " + table + "." + key : String.join(", ", assignments))
        + " WHERE EXISTS (SELECT 1 FROM (SELECT "
        + table
        + ".*) "
        + table
        + " WHERE "
        + where
        + ")";
  }
}
