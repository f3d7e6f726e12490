package io.github.petrel.internal.vertx;

import io.netty.channel.ChannelOption;
import io.vertx.core.Closeable;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;

/** Opens connections that belong to no Vert.x pool and no verticle, which the public API cannot. */
public final class Sockets {
  private static final Class<?> FACTORY = MovedMember.type("ConnectionFactory");
  private static final MovedMember CONNECT =
      MovedMember.method(FACTORY, "connect", Context.class, SqlConnectOptions.class);
  private static final MovedMember INIT =
      MovedMember.method(MovedMember.type("Connection"), "init", 1);

  private final Object driver;
  private final Object factory;

  Sockets(Object driver, Object factory) {
    this.driver = driver;
    this.factory = factory;
  }

  /** Connections that the driver's client logs in. Call it on a detached context. */
  public static Sockets of(Vertx vertx, Object driver) {
    MovedMember create =
        MovedMember.method(
            driver.getClass(), "createConnectionFactory", null, MajorVersion.FACTORY_OPTIONS);
    return new Sockets(driver, create.on(driver, vertx, MajorVersion.factoryOptions()));
  }

  /** Completes on the context. */
  public Future<VertxConnection> open(Context detached, SqlConnectOptions options) {
    Promise<SqlConnectOptions> start = Contexts.promise(detached);
    start.complete(options);
    return start
        .future()
        .compose(host -> (Future<?>) CONNECT.on(factory, detached, host))
        .map(
            opened -> {
              VertxConnection connection = new VertxConnection(handle(detached, opened));
              connection.channel().config().setOption(ChannelOption.SO_KEEPALIVE, true);
              return connection;
            });
  }

  @SuppressWarnings("unchecked") // So from 5.2 on.
  public Future<Void> close() {
    return factory instanceof Closeable older
        ? Future.future(older::close)
        : (Future<Void>) MovedMember.method(FACTORY, "close").on(factory);
  }

  /** From 5.2 on a factory gives the bare socket. */
  private SqlConnection handle(Context context, Object opened) {
    if (opened instanceof SqlConnection handle) {
      return handle;
    }
    Object handle =
        MovedMember.method(driver.getClass(), "wrapConnection", 3)
            .on(driver, context, factory, opened);
    INIT.on(opened, handle);
    return (SqlConnection) handle;
  }
}
