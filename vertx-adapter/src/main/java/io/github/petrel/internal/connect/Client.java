package io.github.petrel.internal.connect;

import io.github.petrel.TxOptions.Isolation;
import io.vertx.core.Future;
import io.vertx.sqlclient.DatabaseException;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.SqlResult;
import io.vertx.sqlclient.spi.DriverBase;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What differs between the two Vert.x clients. Only the one in use is ever loaded. */
public interface Client {
  /** What a server's error means to the caller. */
  enum Fault {
    DUPLICATE_KEY,
    CONSTRAINT,
    CONFLICT,
    TIMEOUT,
    VALUE,
    LOST,
    LOGIN,
    READ_ONLY,
    STALE_STATEMENT,
    OTHER
  }

  /** How much of a transaction an error ruins. */
  enum Damage {
    STATEMENT,
    SAVEPOINT,
    TRANSACTION
  }

  /** What may come before a statement's first word. */
  String LEAD = "(?is)(?:[\\s(]|/\\*.*?\\*/|--[^\\n]*|#[^\\n]*)*+";

  /** How the statements that read and change rows begin, as opposed to DDL. */
  Pattern DML = Pattern.compile(LEAD + "(?:insert|update|delete|merge|replace|with|select)\\b");

  static Client of(Database database) {
    return switch (database) {
      case POSTGRESQL -> new PostgresClient();
      case MYSQL -> new MySqlClient();
    };
  }

  DriverBase<? extends SqlConnectOptions> driver();

  /** A copy of the options that keeps no statement on the connection if a pooler shares it. */
  SqlConnectOptions copy(SqlConnectOptions options, boolean transactionPooling);

  /** The statements that make a session act as the JDBC driver's would. */
  List<String> sessionSetup(ZoneId zone);

  /** A query for the number by which {@link #interrupt} knows a session; null if none is needed. */
  @Nullable String sessionIdQuery();

  /** A query for the markers' types of the prepared statement with this text; null if untyped. */
  @Nullable String parameterTypesQuery();

  /** A query that gives a row if the server takes writes. */
  String writableQuery();

  /**
   * Asks the server to stop what the link is running.
   *
   * @param second opens another connection to the same server
   */
  Future<?> interrupt(Wire wire, long sessionId, Supplier<Future<SqlConnection>> second);

  /** The statements that open a transaction. */
  List<String> begin(Isolation isolation, boolean readOnly);

  /** Whether the server may commit an open transaction when it runs this write. */
  boolean mayCommit(String sql);

  /** Whether the statement can be read through a cursor; if not, its rows come at once. */
  boolean hasCursor(String sql);

  /** Whether the client's own batch ends at its first error. */
  boolean batchStopsAtError();

  /** The rows that a statement without a result matched. */
  int count(String sql, SqlResult<?> result);

  @Nullable Long firstInsertId(SqlResult<?> result);

  Fault fault(DatabaseException error);

  Damage damage(DatabaseException error);

  /** The server's words, which may quote a value. */
  String message(DatabaseException error);

  /** The constraint or column that the error is about, such as {@code column age}. */
  @Nullable String subject(DatabaseException error);
}
