package io.github.petrel.internal.vertx;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.net.ConnectOptions;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.impl.MySQLConnectionFactory;

/** Connects as the MySQL client does, and leaves the login out. */
@SuppressWarnings({"rawtypes", "unchecked"}) // The connection's type moves between 5.0 and 5.2.
final class UnopenedMysql extends MySQLConnectionFactory {
  UnopenedMysql(Vertx vertx) {
    super((VertxInternal) vertx);
  }

  @Override
  protected Future doConnectInternal(MySQLConnectOptions options, ContextInternal context) {
    return client
        .connect(new ConnectOptions().setRemoteAddress(options.getSocketAddress()))
        .map(socket -> MysqlInternals.unopened(socket, options, context));
  }
}
