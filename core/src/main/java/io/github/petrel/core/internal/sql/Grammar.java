package io.github.petrel.core.internal.sql;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The SQL that Petrel writes itself, where the two servers differ. */
public enum Grammar {
  POSTGRESQL {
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
          + (assignments.isEmpty()
              ? key + " = " + table + "." + key
              : String.join(", ", assignments))
          + " WHERE EXISTS (SELECT 1 FROM (SELECT "
          + table
          + ".*) "
          + table
          + " WHERE "
          + where
          + ")";
    }
  },

  MYSQL {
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
  };

  /** The SQLSTATE with which MySQL's upsert refuses a row. */
  public static final String UPSERT_REFUSED = "21000";

  /** The SQLSTATE with which MySQL refuses a subquery that has two columns of one name. */
  public static final String DUPLICATE_COLUMN = "42S21";

  public static Grammar of(boolean postgres) {
    return postgres ? POSTGRESQL : MYSQL;
  }

  public List<Token> tokens(String sql) {
    return SqlLexer.tokens(sql, this == POSTGRESQL);
  }

  public String databaseId() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A select of a sequence's next value. */
  public abstract String nextValue(String sequence);

  /** A table's name as the server keeps it. */
  public abstract String fold(String name);

  /** Takes a schema, perhaps empty, and a table; gives each column's name, nullability and type. */
  public abstract String columnsQuery();

  /** Gives JDBC's catalog and schema, the server's version and the user. */
  public abstract String sessionQuery();

  /** Takes what {@link #columnsQuery} does; gives the first nine columns of JDBC's index info. */
  public abstract String indexQuery();

  /** Whether comparing such a column with a bound value agrees with ordering by it. */
  public abstract boolean comparesAsItSorts(String columnType);

  /** The value to bind so that it equals the cell that it was read from. */
  public abstract Object comparable(Object cell);

  /** What to select so that such a column's value arrives with all its digits. */
  public abstract String whole(String column, String columnType);

  /** Whether {@link #onConflict} has the condition's markers before the assignments'. */
  public abstract boolean testsUpsertFirst();

  /** What makes an insert update the row with its key, if that row meets the condition. */
  public abstract String onConflict(
      String table, String key, List<String> assignments, String where);
}
