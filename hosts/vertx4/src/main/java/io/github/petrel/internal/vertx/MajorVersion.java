package io.github.petrel.internal.vertx;

import io.netty.channel.EventLoop;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.impl.NetSocketInternal;
import io.vertx.core.spi.context.storage.ContextLocal;
import io.vertx.core.spi.metrics.VertxMetrics;
import io.vertx.sqlclient.SqlConnectOptions;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Vert.x 4.5's side of the class of this name in the adapter's {@code src/main/vertx5}. */
public final class MajorVersion {
  public static final int NUMBER = 4;

  static final ContextLocal<ConcurrentMap<Object, Object>> LOCALS = ContextInternal.LOCAL_MAP;
  static final boolean DUPLICATE_COPIES_LOCALS = false;
  static final Class<?> FACTORY_OPTIONS = Supplier.class;

  private MajorVersion() {}

  /** Here the options are their own TLS settings. */
  public static NetClientOptions tls(SqlConnectOptions options) {
    return options;
  }

  /** The socket has had the settings since it was opened. */
  static Future<Void> startTls(NetSocket socket, SqlConnectOptions options) {
    return socket.upgradeToSsl();
  }

  public static ContextInternal internal(Context context) {
    return (ContextInternal) context;
  }

  static NetSocketInternal internal(NetSocket socket) {
    return (NetSocketInternal) socket;
  }

  static Context contextOn(Vertx vertx, EventLoop loop) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return ((VertxInternal) vertx).createEventLoopContext(loop, null, loader);
  }

  static Context duplicate(ContextInternal context) {
    return context.duplicate();
  }

  static @Nullable VertxMetrics metrics(Vertx vertx) {
    return ((VertxInternal) vertx).metricsSPI();
  }

  /** A factory's default server, which is never asked for: each connection names its own. */
  static Supplier<Future<SqlConnectOptions>> factoryOptions() {
    return () -> Future.failedFuture("no server was named");
  }
}
