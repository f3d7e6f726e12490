package io.github.petrel.internal.vertx;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import io.vertx.core.net.NetClientOptions;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.impl.MySQLConnectionFactory;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.impl.Connection;

/** Connects as the MySQL client of 4.5 does, and leaves the login out. */
final class UnopenedMysql extends MySQLConnectionFactory {
  UnopenedMysql(Vertx vertx) {
    super((VertxInternal) vertx, MajorVersion.factoryOptions());
  }

  @Override
  protected Future<Connection> doConnectInternal(SqlConnectOptions host, ContextInternal context) {
    return netClient(new NetClientOptions(host).setSsl(false))
        .connect(host.getSocketAddress())
        .map(socket -> MysqlInternals.unopened(socket, (MySQLConnectOptions) host, context));
  }
}
