package io.github.petrel.internal.vertx;

import io.netty.channel.ChannelHandler;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.ConnectOptions;
import io.vertx.core.spi.metrics.ClientMetrics;
import io.vertx.core.spi.metrics.VertxMetrics;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.impl.MySQLConnectionFactory;
import io.vertx.mysqlclient.impl.MySQLDatabaseMetadata;
import io.vertx.mysqlclient.impl.MySQLSocketConnection;
import io.vertx.mysqlclient.impl.util.CachingSha2Authenticator;
import io.vertx.mysqlclient.impl.util.Native41Authenticator;
import io.vertx.mysqlclient.impl.util.RsaPublicKeyEncryptor;
import io.vertx.mysqlclient.spi.MySQLDriver;
import io.vertx.sqlclient.spi.connection.Connection;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * The MySQL client's socket without its login. That login always turns on stacked statements and
 * {@code LOCAL INFILE}, lacks {@code sha256_password}, and tries a wrong password twice.
 */
public final class MysqlInternals {
  private MysqlInternals() {}

  /** Connections that read nothing until they are told to. Call it on a detached context. */
  public static Sockets<MySQLConnectOptions> sockets(Vertx vertx) {
    return new Sockets<>(MySQLDriver.INSTANCE, new Unopened((VertxInternal) vertx));
  }

  /** Puts a handler where it gets whole packets, before the client sees them. */
  public static void intercept(VertxConnection connection, ChannelHandler handler) {
    connection.channel().pipeline().addAfter("packetDecoder", null, handler);
  }

  public static Future<Void> startTls(VertxConnection connection, @Nullable ClientSSLOptions tls) {
    return socket(connection).upgradeToSsl(tls);
  }

  /** Tells the client, and so its spans, which server it has reached. */
  public static void identify(VertxConnection connection, String version) {
    socket(connection).metaData = MySQLDatabaseMetadata.parse(version);
  }

  /** The options that a connection of a user's pool was opened with. */
  public static MySQLConnectOptions options(VertxConnection connection) {
    try {
      Method options = MySQLSocketConnection.class.getDeclaredMethod("connectOptions");
      options.setAccessible(true);
      return (MySQLConnectOptions) options.invoke(connection.socket());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of the Vert.x MySQL client is not supported", e);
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

  private static MySQLSocketConnection socket(VertxConnection connection) {
    return (MySQLSocketConnection) connection.socket();
  }

  private static final class Unopened extends MySQLConnectionFactory {
    Unopened(VertxInternal vertx) {
      super(vertx, Sockets.transport());
    }

    @Override
    protected Future<Connection> doConnectInternal(
        MySQLConnectOptions options, ContextInternal context) {
      return client
          .connect(new ConnectOptions().setRemoteAddress(options.getSocketAddress()))
          .map(socket -> wrap((NetSocketInternal) socket, options, context));
    }

    private Connection wrap(
        NetSocketInternal socket, MySQLConnectOptions options, ContextInternal context) {
      socket.channelHandlerContext().channel().config().setAutoRead(false);
      VertxMetrics all = vertx.metrics();
      ClientMetrics<?, ?, ?> metrics =
          all == null
              ? null
              : all.createClientMetrics(
                  options.getSocketAddress(), "sql", options.getMetricsName());
      MySQLSocketConnection connection =
          new MySQLSocketConnection(
              socket,
              metrics,
              options,
              false,
              0,
              sql -> false,
              options.getPipeliningLimit(),
              context);
      connection.init();
      return connection;
    }
  }
}
