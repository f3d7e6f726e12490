package io.github.petrel.internal.postgres;

import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.core.internal.postgres.Pgjdbc;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.value.Driver;
import io.github.petrel.internal.pool.Client;
import io.github.petrel.internal.pool.Dialler;
import io.github.petrel.internal.pool.Errors;
import io.github.petrel.internal.pool.Wire;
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
public final class PostgresClient implements Client {
  private static final int LAYOUTS = 1024;
  private static final int LONGEST_CACHED_SQL = 64 * 1024;

  private final Errors errors = new PostgresErrors();
  private final BoundedCache<String, Layout> layouts = new BoundedCache<>(LAYOUTS);

  @Override
  public Database database() {
    return Database.POSTGRESQL;
  }

  @Override
  public Driver driver() {
    return Pgjdbc.INSTANCE;
  }

  @Override
  public Errors errors() {
    return errors;
  }

  @Override
  public Dialler dialler(Vertx vertx) {
    Sockets sockets = Sockets.of(vertx, PgDriver.INSTANCE);
    return new Dialler() {
      @Override
      public Future<Wire> dial(Context detached, SqlConnectOptions host, long limitMillis) {
        return sockets.open(detached, host).map(opened -> new PostgresWire(opened, layouts));
      }

      @Override
      public Future<Void> close() {
        return sockets.close();
      }
    };
  }

  @Override
  public Future<Wire> adopt(SqlConnection lease) {
    return Future.succeededFuture(new PostgresWire(new VertxConnection(lease), layouts));
  }

  @Override
  public Client exact() {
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
