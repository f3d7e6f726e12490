package io.github.petrel.internal.postgres;

import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.core.internal.postgres.Pgjdbc;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.value.Driver;
import io.github.petrel.internal.pool.DatabaseClient;
import io.github.petrel.internal.pool.Dialler;
import io.github.petrel.internal.pool.PhysicalConnection;
import io.github.petrel.internal.pool.ServerErrors;
import io.github.petrel.internal.url.Database;
import io.github.petrel.internal.url.UrlTls;
import io.github.petrel.internal.vertx.Sockets;
import io.github.petrel.internal.vertx.VertxConnection;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** The Vert.x PostgreSQL client. */
public final class PostgresClient implements DatabaseClient {
  private static final int LAYOUTS = 1024;
  private static final int LONGEST_CACHED_SQL = 64 * 1024;

  private final ServerErrors errors = new PostgresErrors();
  private final BoundedCache<String, ResultLayout> layouts = new BoundedCache<>(LAYOUTS);

  @Override
  public Database database() {
    return Database.POSTGRESQL;
  }

  @Override
  public Driver driver() {
    return Pgjdbc.INSTANCE;
  }

  @Override
  public ServerErrors errors() {
    return errors;
  }

  @Override
  public Dialler dialler(Vertx vertx) {
    Sockets sockets = Sockets.of(vertx, PgDriver.INSTANCE);
    return new Dialler() {
      @Override
      public Future<PhysicalConnection> dial(
          Context detached, SqlConnectOptions host, long limitMillis) {
        return sockets.open(detached, host).map(opened -> new PostgresConnection(opened, layouts));
      }

      @Override
      public Future<Void> close() {
        return sockets.close();
      }
    };
  }

  @Override
  public Future<PhysicalConnection> adopt(SqlConnection lease) {
    return Future.succeededFuture(new PostgresConnection(new VertxConnection(lease), layouts));
  }

  @Override
  public DatabaseClient exact() {
    return this;
  }

  @Override
  public SqlConnectOptions copy(
      Vertx vertx, SqlConnectOptions options, boolean transactionPooling) {
    PgConnectOptions copy = new PgConnectOptions((PgConnectOptions) options);
    if (copy.getSslMode() != SslMode.DISABLE) {
      UrlTls.warmUp();
    }
    boolean pooled = transactionPooling || copy.getUseLayer7Proxy();
    if (pooled) {
      // PgBouncer refuses it, and since version 12 the server sends every digit without it.
      copy.getProperties().remove("extra_float_digits");
    }
    return copy.setUseLayer7Proxy(pooled)
        .setCachePreparedStatements(!pooled)
        .setPreparedStatementCacheSqlLimit(LONGEST_CACHED_SQL);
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
  public String writableQuery() {
    return "SELECT 1 WHERE current_setting('transaction_read_only') = 'off'";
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
}
