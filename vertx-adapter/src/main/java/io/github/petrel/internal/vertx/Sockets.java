package io.github.petrel.internal.vertx;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.net.NetClientOptions;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.spi.DriverBase;
import io.vertx.sqlclient.spi.connection.ConnectionContext;
import io.vertx.sqlclient.spi.connection.ConnectionFactory;

/** Opens connections that belong to no Vert.x pool and no verticle, which the public API cannot. */
public final class Sockets<O extends SqlConnectOptions> {
  private final DriverBase<O> driver;
  private final ConnectionFactory<O> factory;

  Sockets(DriverBase<O> driver, ConnectionFactory<O> factory) {
    this.driver = driver;
    this.factory = factory;
  }

  /** Connections that the driver's client logs in. Call it on a detached context. */
  public static <O extends SqlConnectOptions> Sockets<O> of(Vertx vertx, DriverBase<O> driver) {
    return new Sockets<>(driver, driver.createConnectionFactory(vertx, transport()));
  }

  static NetClientOptions transport() {
    return new NetClientOptions().setTcpKeepAlive(true);
  }

  /** Completes on the context. */
  public Future<VertxConnection> open(Context detached, SqlConnectOptions options) {
    Promise<SqlConnectOptions> start = Contexts.promise(detached);
    start.complete(options);
    return start
        .future()
        .compose(host -> factory.connect(detached, driver.downcast(host)))
        .map(
            socket -> {
              var handle = driver.wrapConnection((ContextInternal) detached, factory, socket);
              socket.init((ConnectionContext) handle);
              return new VertxConnection(handle);
            });
  }

  public Future<Void> close() {
    return factory.close();
  }
}
