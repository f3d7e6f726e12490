package io.github.petrel.internal.connect;

import io.github.petrel.TxOptions.Isolation;
import io.vertx.core.Future;
import io.vertx.mysqlclient.MySQLClient;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.spi.MySQLDriver;
import io.vertx.sqlclient.DatabaseException;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.SqlResult;
import io.vertx.sqlclient.spi.DriverBase;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Vert.x MySQL client. */
final class MySqlClient implements Client {
  private static final Pattern SELECT =
      Pattern.compile(LEAD + "(?:select\\b|with\\b(?!.*\\breturning\\b))");
  private static final Pattern WORDS = Pattern.compile("(?s)\\{errorMessage=(.*), errorCode=.*");

  /** Each name is tied to an end of the message, so that a quoted value cannot pass for one. */
  private static final Pattern SUBJECT =
      Pattern.compile(
          "(?s)(?:.* for (?=key|column)|Cannot [^(]*\\([^,]*, (?=CONSTRAINT)|Check )?"
              + "((?i:key|column|field|constraint)) ([`'][\\w$.`]+[`'])"
              + "(?: at row \\d+| cannot be null| doesn't have a default value| is violated\\."
              + "| failed for \\S+| FOREIGN KEY .*)?");

  @Override
  public DriverBase<? extends SqlConnectOptions> driver() {
    return MySQLDriver.INSTANCE;
  }

  @Override
  public SqlConnectOptions copy(SqlConnectOptions options, boolean transactionPooling) {
    return new MySQLConnectOptions((MySQLConnectOptions) options)
        .setCachePreparedStatements(!transactionPooling);
  }

  @Override
  public List<String> sessionSetup(ZoneId zone) {
    // Without a strict mode the server cuts a value that does not fit.
    return List.of(
        "SET autocommit = 1,"
            + " sql_mode = CONCAT_WS(',', NULLIF(@@sql_mode, ''), 'STRICT_TRANS_TABLES')");
  }

  @Override
  public String sessionIdQuery() {
    return "SELECT CONNECTION_ID()";
  }

  @Override
  public @Nullable String parameterTypesQuery() {
    return null;
  }

  @Override
  public String writableQuery() {
    return "SELECT 1 FROM DUAL WHERE @@read_only IN ('0', 'OFF')";
  }

  @Override
  public Future<?> interrupt(Wire wire, long sessionId, Supplier<Future<SqlConnection>> second) {
    return second
        .get()
        .compose(
            other -> other.query("KILL QUERY " + sessionId).execute().eventually(other::close));
  }

  @Override
  public List<String> begin(Isolation isolation, boolean readOnly) {
    String start = readOnly ? "START TRANSACTION READ ONLY" : "BEGIN";
    return isolation == Isolation.DEFAULT
        ? List.of(start)
        : List.of("SET TRANSACTION ISOLATION LEVEL " + isolation.name().replace('_', ' '), start);
  }

  @Override
  public boolean mayCommit(String sql) {
    return !DML.matcher(sql).lookingAt();
  }

  /** A cursor on DELETE ... RETURNING crashes MariaDB 11.4, so only a select gets one. */
  @Override
  public boolean hasCursor(String sql) {
    return SELECT.matcher(sql).lookingAt();
  }

  @Override
  public boolean batchStopsAtError() {
    return false;
  }

  @Override
  public int count(String sql, SqlResult<?> result) {
    return result.rowCount();
  }

  @Override
  public @Nullable Long firstInsertId(SqlResult<?> result) {
    return result.property(MySQLClient.LAST_INSERTED_ID);
  }

  @Override
  public Fault fault(DatabaseException error) {
    String state = String.valueOf(error.getSqlState());
    return switch (error.getErrorCode()) {
      case 1022, 1062, 1586, 1859 -> Fault.DUPLICATE_KEY;
      case 1364, 3819 -> Fault.CONSTRAINT;
      case 1020, 1213 -> Fault.CONFLICT;
      case 1205, 1317, 1969, 3024, 3572 -> Fault.TIMEOUT;
      case 1265, 1366 -> Fault.VALUE;
      case 1053, 1927, 4031 -> Fault.LOST;
      case 1044, 1045, 1049, 1698 -> Fault.LOGIN;
      case 1290, 1792, 1836 -> Fault.READ_ONLY;
      case 1052, 1365 -> Fault.OTHER;
      default ->
          switch (state.substring(0, 2)) {
            case "08" -> Fault.LOST;
            case "22" -> Fault.VALUE;
            case "23" -> Fault.CONSTRAINT;
            case "40" -> Fault.CONFLICT;
            default -> Fault.OTHER;
          };
    };
  }

  @Override
  public Damage damage(DatabaseException error) {
    if (fault(error) == Fault.CONFLICT || error.getErrorCode() == 1206) {
      return Damage.TRANSACTION;
    }
    // Some servers roll all back after a lock wait. Going back to a savepoint then fails.
    return error.getErrorCode() == 1205 ? Damage.SAVEPOINT : Damage.STATEMENT;
  }

  @Override
  public String message(DatabaseException error) {
    Matcher words = WORDS.matcher(String.valueOf(error.getMessage()));
    return words.matches() ? words.group(1) : String.valueOf(error.getMessage());
  }

  @Override
  public @Nullable String subject(DatabaseException error) {
    Matcher found = SUBJECT.matcher(message(error));
    return found.matches()
        ? found.group(1).toLowerCase(Locale.ROOT) + " " + found.group(2).replaceAll("[`']", "")
        : null;
  }
}
