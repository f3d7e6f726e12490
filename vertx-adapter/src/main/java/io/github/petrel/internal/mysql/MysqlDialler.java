package io.github.petrel.internal.mysql;

import io.github.petrel.internal.mysql.protocol.TlsFailure;
import io.github.petrel.internal.pool.Dialler;
import io.github.petrel.internal.pool.Wire;
import io.github.petrel.internal.vertx.Contexts;
import io.github.petrel.internal.vertx.MysqlInternals;
import io.github.petrel.internal.vertx.Sockets;
import io.github.petrel.internal.vertx.VertxConnection;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.MySQLException;
import io.vertx.mysqlclient.SslMode;
import io.vertx.sqlclient.SqlConnectOptions;
import java.util.function.Function;

/** Opens connections to MySQL and MariaDB. */
final class MysqlDialler implements Dialler {
  private static final int UNKNOWN_DATABASE = 1049;

  private final Sockets sockets;
  private final MysqlSettings settings;
  private final Statements statements;

  MysqlDialler(Vertx vertx, MysqlSettings settings, Statements statements) {
    this.sockets = MysqlInternals.sockets(vertx);
    this.settings = settings;
    this.statements = statements;
  }

  @Override
  public Future<Wire> dial(Context detached, SqlConnectOptions host, long limitMillis) {
    MySQLConnectOptions options = (MySQLConnectOptions) host;
    Function<MySQLConnectOptions, Future<Wire>> logIn = some -> logIn(detached, some, limitMillis);
    return logIn
        .apply(options)
        .recover(
            error ->
                settings.createsDatabase()
                        && error instanceof MySQLException refusal
                        && refusal.getErrorCode() == UNKNOWN_DATABASE
                    ? createDatabase(options, logIn).compose(created -> logIn.apply(options))
                    : Future.failedFuture(error));
  }

  @Override
  public Future<Void> close() {
    return sockets.close();
  }

  /** A refused password is not tried again without TLS, as failed logins may lock the account. */
  private Future<Wire> logIn(Context detached, MySQLConnectOptions options, long limitMillis) {
    return sockets
        .open(detached, options)
        .compose(connection -> logIn(connection, options, limitMillis))
        .recover(
            error ->
                error instanceof TlsFailure && options.getSslMode() == SslMode.PREFERRED
                    ? logIn(
                        detached,
                        new MySQLConnectOptions(options).setSslMode(SslMode.DISABLED),
                        limitMillis)
                    : Future.failedFuture(error));
  }

  private Future<Wire> logIn(
      VertxConnection connection, MySQLConnectOptions options, long limitMillis) {
    MysqlWire wire = new MysqlWire(connection, settings, statements, false);
    Runnable inTime = Contexts.after(wire.loop(), limitMillis, wire::drop);
    return wire.session()
        .conversation()
        .logIn(settings.credentials(options))
        .andThen(outcome -> inTime.run())
        .onFailure(error -> wire.drop())
        .map(wire);
  }

  private static Future<?> createDatabase(
      MySQLConnectOptions options, Function<MySQLConnectOptions, Future<Wire>> logIn) {
    String sql = "CREATE DATABASE IF NOT EXISTS `" + options.getDatabase().replace("`", "``") + "`";
    return logIn
        .apply(new MySQLConnectOptions(options).setDatabase(""))
        .compose(wire -> wire.ask(sql, null).eventually(wire::close));
  }
}
