package io.github.petrel.internal.connect;

import io.github.petrel.TxOptions.Isolation;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgException;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.DatabaseException;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.SqlResult;
import io.vertx.sqlclient.spi.DriverBase;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The Vert.x PostgreSQL client. */
final class PostgresClient implements Client {

  @Override
  public DriverBase<? extends SqlConnectOptions> driver() {
    return PgDriver.INSTANCE;
  }

  @Override
  public SqlConnectOptions copy(SqlConnectOptions options, boolean transactionPooling) {
    PgConnectOptions copy = new PgConnectOptions((PgConnectOptions) options);
    boolean pooled = transactionPooling || copy.getUseLayer7Proxy();
    if (pooled) {
      // PgBouncer refuses it, and since version 12 the server sends every digit without it.
      copy.getProperties().remove("extra_float_digits");
    }
    return copy.setUseLayer7Proxy(pooled).setCachePreparedStatements(!pooled);
  }

  @Override
  public List<String> sessionSetup(ZoneId zone) {
    if (zone.normalized() instanceof ZoneOffset offset && !offset.equals(ZoneOffset.UTC)) {
      // As a name, an offset would be read with POSIX's opposite sign.
      return List.of("SET TIME ZONE INTERVAL '" + offset.getId() + "' HOUR TO MINUTE");
    }
    String name = zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    return List.of("SET TIME ZONE '" + name + "'");
  }

  @Override
  public @Nullable String sessionIdQuery() {
    return null;
  }

  @Override
  public String parameterTypesQuery() {
    // The protocol's own answer is private to the client, and lacks the types it does not know.
    return "SELECT format_type(type, -1) FROM unnest((SELECT parameter_types::oid[]"
        + " FROM pg_prepared_statements WHERE statement = $1::text"
        + " ORDER BY prepare_time DESC LIMIT 1)) WITH ORDINALITY AS t(type, n) ORDER BY n";
  }

  @Override
  public String writableQuery() {
    return "SELECT 1 WHERE current_setting('transaction_read_only') = 'off'";
  }

  @Override
  public Future<?> interrupt(Wire wire, long sessionId, Supplier<Future<SqlConnection>> second) {
    return PostgresCancel.send(wire);
  }

  @Override
  public List<String> begin(Isolation isolation, boolean readOnly) {
    String level =
        isolation == Isolation.DEFAULT
            ? ""
            : " ISOLATION LEVEL " + isolation.name().replace('_', ' ');
    return List.of("BEGIN" + level + (readOnly ? " READ ONLY" : ""));
  }

  @Override
  public boolean mayCommit(String sql) {
    return false;
  }

  @Override
  public boolean hasCursor(String sql) {
    return true;
  }

  @Override
  public boolean batchStopsAtError() {
    return true;
  }

  @Override
  public int count(String sql, SqlResult<?> result) {
    // The client reads the words of a tag such as CREATE TABLE as if they were digits.
    return DML.matcher(sql).lookingAt() ? result.rowCount() : 0;
  }

  @Override
  public @Nullable Long firstInsertId(SqlResult<?> result) {
    return null;
  }

  @Override
  public Fault fault(DatabaseException error) {
    String state = String.valueOf(error.getSqlState());
    return switch (state) {
      case "23505" -> Fault.DUPLICATE_KEY;
      case "40001", "40P01" -> Fault.CONFLICT;
      case "57014", "55P03" -> Fault.TIMEOUT;
      case "25006" -> Fault.READ_ONLY;
      case "3D000" -> Fault.LOGIN;
      case "25P03" -> Fault.LOST;
      case "22012" -> Fault.OTHER;
      case "0A000", "08P01" -> isStale(error) ? Fault.STALE_STATEMENT : Fault.OTHER;
      default -> byClass(state);
    };
  }

  @Override
  public Damage damage(DatabaseException error) {
    return Damage.SAVEPOINT;
  }

  @Override
  public String message(DatabaseException error) {
    return ((PgException) error).getErrorMessage();
  }

  @Override
  public @Nullable String subject(DatabaseException error) {
    PgException details = (PgException) error;
    if (details.getConstraint() != null) {
      return "constraint " + details.getConstraint();
    }
    return details.getColumn() == null ? null : "column " + details.getColumn();
  }

  private boolean isStale(DatabaseException error) {
    return "RevalidateCachedQuery".equals(((PgException) error).getRoutine())
        || "PortalSetResultFormat".equals(((PgException) error).getRoutine());
  }

  private static Fault byClass(String state) {
    if (state.startsWith("57P") || state.startsWith("08")) {
      return Fault.LOST;
    }
    return switch (state.substring(0, 2)) {
      case "22" -> Fault.VALUE;
      case "23" -> Fault.CONSTRAINT;
      case "28" -> Fault.LOGIN;
      default -> Fault.OTHER;
    };
  }
}
