package io.github.petrel.internal.vertx;

import io.netty.channel.EventLoop;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.spi.context.storage.ContextLocal;
import io.vertx.core.spi.metrics.VertxMetrics;
import io.vertx.sqlclient.SqlConnectOptions;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * What has another name or shape in Vert.x 4.5. Each class of this source folder has a twin in
 * {@code hosts/vertx4}. Callers compile against both, as they never name the types given here.
 */
public final class MajorVersion {
  /** A constant, so reading it loads nothing of Vert.x. */
  public static final int NUMBER = 5;

  static final ContextLocal<ConcurrentMap<Object, Object>> LOCALS = ContextInternal.LOCAL_MAP;
  static final boolean DUPLICATE_COPIES_LOCALS = true;
  static final Class<?> FACTORY_OPTIONS = NetClientOptions.class;

  private MajorVersion() {}

  /** The TLS settings inside the options, to read or to change. */
  public static ClientSSLOptions tls(SqlConnectOptions options) {
    if (options.getSslOptions() == null) {
      options.setSslOptions(new ClientSSLOptions());
    }
    return options.getSslOptions();
  }

  static Future<Void> startTls(NetSocket socket, SqlConnectOptions options) {
    return socket.upgradeToSsl(options.getSslOptions());
  }

  public static ContextInternal internal(Context context) {
    return (ContextInternal) context;
  }

  static NetSocketInternal internal(NetSocket socket) {
    return (NetSocketInternal) socket;
  }

  static Context contextOn(Vertx vertx, EventLoop loop) {
    return ((VertxInternal) vertx).contextBuilder().withEventLoop(loop).build();
  }

  static Context duplicate(ContextInternal context) {
    return context.duplicate(true);
  }

  static @Nullable VertxMetrics metrics(Vertx vertx) {
    return ((VertxInternal) vertx).metrics();
  }

  /** What a driver wants in order to make a connection factory. */
  static Object factoryOptions() {
    return new NetClientOptions();
  }
}
