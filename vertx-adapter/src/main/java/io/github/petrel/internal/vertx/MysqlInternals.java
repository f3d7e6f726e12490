package io.github.petrel.internal.vertx;

import io.netty.channel.ChannelHandler;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetSocket;
import io.vertx.core.spi.metrics.VertxMetrics;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.impl.MySQLDatabaseMetadata;
import io.vertx.mysqlclient.impl.MySQLSocketConnection;
import io.vertx.mysqlclient.impl.util.CachingSha2Authenticator;
import io.vertx.mysqlclient.impl.util.Native41Authenticator;
import io.vertx.mysqlclient.impl.util.RsaPublicKeyEncryptor;
import io.vertx.mysqlclient.spi.MySQLDriver;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * The MySQL client's socket without its login. That login always turns on stacked statements and
 * {@code LOCAL INFILE}, lacks {@code sha256_password}, and tries a wrong password twice.
 */
public final class MysqlInternals {
  private MysqlInternals() {}

  /** Connections that read nothing until they are told to. Call it on a detached context. */
  public static Sockets sockets(Vertx vertx) {
    return new Sockets(MySQLDriver.INSTANCE, new UnopenedMysql(vertx));
  }

  /** Puts a handler where it gets whole packets, before the client sees them. */
  public static void intercept(VertxConnection connection, ChannelHandler handler) {
    connection.channel().pipeline().addAfter("packetDecoder", null, handler);
  }

  public static Future<Void> startTls(VertxConnection connection, MySQLConnectOptions options) {
    return MajorVersion.startTls(connection.socket().netSocket(), options);
  }

  /** Tells the client, and so its spans, which server it has reached. */
  public static void identify(VertxConnection connection, String version) {
    socket(connection).metaData = MySQLDatabaseMetadata.parse(version);
  }

  /** The options that a connection of a user's pool was opened with. */
  public static MySQLConnectOptions options(VertxConnection connection) {
    return (MySQLConnectOptions) connection.socket().options();
  }

  /** The limit that the user set, if any. Before 5.2 there is no such option. */
  public static @Nullable Integer maxAllowedPacket(MySQLConnectOptions options) {
    try {
      Method getter = MySQLConnectOptions.class.getMethod("getMaxAllowedPacket");
      Integer most = (Integer) getter.invoke(options);
      return most.equals(getter.invoke(new MySQLConnectOptions())) ? null : most;
    } catch (ReflectiveOperationException olderClient) {
      return null;
    }
  }

  public static byte[] nativeScramble(byte[] password, byte[] nonce) {
    return Native41Authenticator.encode(password, nonce);
  }

  public static byte[] sha2Scramble(byte[] password, byte[] nonce) {
    return CachingSha2Authenticator.encode(password, nonce);
  }

  /** The key is PEM text without carriage returns. */
  public static byte[] encrypt(byte[] password, byte[] nonce, String key) throws Exception {
    return RsaPublicKeyEncryptor.encrypt(password.clone(), nonce, key);
  }

  /** Gives a socket the client's framing, and has it read nothing yet. */
  static MySQLSocketConnection unopened(
      NetSocket opened, MySQLConnectOptions options, Context context) {
    var socket = MajorVersion.internal(opened);
    socket.channelHandlerContext().channel().config().setAutoRead(false);
    VertxMetrics all = MajorVersion.metrics(context.owner());
    MySQLSocketConnection connection =
        new MySQLSocketConnection(
            socket,
            all == null
                ? null
                : all.createClientMetrics(
                    options.getSocketAddress(), "sql", options.getMetricsName()),
            options,
            false,
            0,
            sql -> false,
            options.getPipeliningLimit(),
            MajorVersion.internal(context));
    connection.init();
    return connection;
  }

  private static MySQLSocketConnection socket(VertxConnection connection) {
    return (MySQLSocketConnection) connection.socket().unwrap();
  }
}
