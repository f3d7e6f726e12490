package io.github.petrel.internal.mysql;

import io.github.petrel.internal.mysql.protocol.TlsFailure;
import io.github.petrel.internal.pool.Dialler;
import io.github.petrel.internal.pool.PhysicalConnection;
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
  private final StatementCache statements;

  MysqlDialler(Vertx vertx, MysqlSettings settings, StatementCache statements) {
    this.sockets = MysqlInternals.sockets(vertx);
    this.settings = settings;
    this.statements = statements;
  }

  @Override
  public Future<PhysicalConnection> dial(
      Context detached, SqlConnectOptions host, long limitMillis) {
    MySQLConnectOptions options = (MySQLConnectOptions) host;
    Function<MySQLConnectOptions, Future<PhysicalConnection>> logIn =
        some -> logIn(detached, some, limitMillis);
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
  private Future<PhysicalConnection> logIn(
      Context detached, MySQLConnectOptions options, long limitMillis) {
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

  private Future<PhysicalConnection> logIn(
      VertxConnection connection, MySQLConnectOptions options, long limitMillis) {
    MysqlConnection physical = new MysqlConnection(connection, settings, statements, false);
    Runnable inTime = Contexts.after(physical.loop(), limitMillis, physical::drop);
    return physical
        .session()
        .conversation()
        .logIn(settings.credentials(options))
        .andThen(outcome -> inTime.run())
        .onFailure(error -> physical.drop())
        .map(physical);
  }

  private static Future<?> createDatabase(
      MySQLConnectOptions options,
      Function<MySQLConnectOptions, Future<PhysicalConnection>> logIn) {
    String sql = "CREATE DATABASE IF NOT EXISTS `" + options.getDatabase().replace("`", "``") + "`";
    return logIn
        .apply(new MySQLConnectOptions(options).setDatabase(""))
        .compose(physical -> physical.ask(sql, null).eventually(physical::close));
  }
}
