package io.github.petrel.internal.mysql.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.petrel.internal.vertx.MysqlInternals;
import io.github.petrel.internal.vertx.VertxConnection;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.vertx.mysqlclient.MySQLAuthenticationPlugin;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.MySQLException;
import io.vertx.mysqlclient.SslMode;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The exchange from the server's greeting to its OK. Gives the server's version. */
final class Handshake extends ResponseReader<String> {
  private static final int FOUND_ROWS = 1 << 1;
  private static final int WITH_DATABASE = 1 << 3;
  private static final int LOCAL_FILES = 1 << 7;
  private static final int INTERACTIVE = 1 << 10;
  private static final int TLS = 1 << 11;
  private static final int STACKS = 1 << 16;
  private static final int ATTRIBUTES = 1 << 20;

  /**
   * Long passwords and flags, protocol 4.1, transactions, secure login, several results for queries
   * and prepared statements, plugins with long answers, and no mark after columns.
   */
  private static final int ALWAYS =
      1 | 1 << 2 | 1 << 9 | 1 << 13 | 1 << 15 | 1 << 17 | 1 << 18 | 1 << 19 | 1 << 21 | 1 << 24;

  private static final int SWITCH_PLUGIN = 0xFE;
  private static final int NONCE = 20;
  private static final int UTF8MB4_GENERAL_CI = 45;
  private static final int UTF8MB4_0900_AI_CI = 255;

  private final VertxConnection connection;
  private final Credentials credentials;
  private final MySQLConnectOptions options;
  private String version = "";
  private int capabilities;
  private @Nullable Passwords passwords;

  Handshake(VertxConnection connection, Credentials credentials) {
    this.connection = connection;
    this.credentials = credentials;
    this.options = credentials.options();
  }

  @Override
  boolean receive(Packet packet, CommandQueue conversation) {
    try {
      if (packet.peek() == Packet.ERROR) {
        throw packet.error(UnaryOperator.identity());
      }
      if (passwords == null) {
        greeted(packet, conversation);
        return false;
      }
      int kind = packet.oneByte();
      if (kind == SWITCH_PLUGIN) {
        passwords = passwords(packet.terminated(), packet.take(Math.min(NONCE, packet.left())));
      }
      byte[] proof =
          kind == Packet.OK
              ? null
              : kind == SWITCH_PLUGIN ? passwords.open() : passwords.proceed(packet);
      if (proof != null) {
        send(ByteBuffer.wrap(proof), conversation);
      }
      return kind == Packet.OK;
    } catch (MySQLException e) {
      fail(e);
      return true;
    }
  }

  @Override
  String value() {
    return version;
  }

  private void greeted(Packet greeting, CommandQueue conversation) {
    greeting.skip(1);
    version = greeting.terminated();
    greeting.skip(4);
    ByteBuffer nonce = ByteBuffer.allocate(NONCE).put(greeting.take(8));
    greeting.skip(1);
    int offered = (int) greeting.fixed(2);
    greeting.skip(3);
    offered |= (int) greeting.fixed(2) << 16;
    int rest = Math.max(13, greeting.oneByte() - 8);
    greeting.skip(10);
    nonce.put(greeting.take(rest), 0, NONCE - 8);
    capabilities = offered & wanted();
    MysqlInternals.identify(connection, version);
    if ((capabilities & TLS) == 0
        && (wanted() & TLS) != 0
        && options.getSslMode() != SslMode.PREFERRED) {
      throw Credentials.refusal("the server has no TLS, which sslMode requires");
    }
    Passwords first = passwords(firstPlugin(greeting.terminated()), nonce.array());
    passwords = first;
    ByteBuffer response = response(first);
    if ((capabilities & TLS) == 0) {
      send(response, conversation);
      return;
    }
    send(head().nioBuffer(), conversation);
    MysqlInternals.startTls(connection, options)
        .onComplete(
            encrypted -> send(response, conversation),
            error -> conversation.abandon(new TlsFailure(error)));
  }

  private static void send(ByteBuffer packet, CommandQueue conversation) {
    var unused = conversation.reply(packet);
  }

  private int wanted() {
    boolean tls = options.getSslMode() != SslMode.DISABLED && !options.isUsingDomainSocket();
    return ALWAYS
        | (options.isUseAffectedRows() ? 0 : FOUND_ROWS)
        | (options.getDatabase().isEmpty() ? 0 : WITH_DATABASE)
        | (credentials.localFiles() ? LOCAL_FILES : 0)
        | (credentials.interactive() ? INTERACTIVE : 0)
        | (credentials.stacks() ? STACKS : 0)
        | (tls ? TLS : 0)
        | (attributes().isEmpty() ? 0 : ATTRIBUTES);
  }

  /** The user may have another plugin than the server's default; the server then says so. */
  private String firstPlugin(String usual) {
    if (options.getAuthenticationPlugin() != MySQLAuthenticationPlugin.DEFAULT) {
      return options.getAuthenticationPlugin().value;
    }
    return usual.equals(Passwords.CACHING) ? usual : Passwords.NATIVE;
  }

  private Passwords passwords(String plugin, byte[] nonce) {
    return new Passwords(credentials, plugin, nonce, (capabilities & TLS) != 0);
  }

  /** The collation is that which Connector/J asks for; a server that lacks it takes its own. */
  private ByteBuf head() {
    return Unpooled.buffer()
        .writeIntLE(capabilities)
        .writeIntLE(Packet.FULL)
        .writeByte(version.matches("[0-7]\\..*") ? UTF8MB4_GENERAL_CI : UTF8MB4_0900_AI_CI)
        .writeZero(23);
  }

  private ByteBuffer response(Passwords first) {
    ByteBuf response = head();
    terminated(response, options.getUser());
    sized(response, first.open());
    if ((capabilities & WITH_DATABASE) != 0) {
      terminated(response, options.getDatabase());
    }
    terminated(response, first.plugin());
    if ((capabilities & ATTRIBUTES) != 0) {
      ByteBuf pairs = Unpooled.buffer();
      attributes()
          .forEach(
              (name, value) -> {
                sized(pairs, name.getBytes(UTF_8));
                sized(pairs, value.getBytes(UTF_8));
              });
      sized(response, ByteBufUtil.getBytes(pairs));
    }
    return response.nioBuffer();
  }

  private Map<String, String> attributes() {
    return requireNonNullElse(options.getProperties(), Map.of());
  }

  private static void terminated(ByteBuf out, String text) {
    out.writeBytes(text.getBytes(UTF_8)).writeByte(0);
  }

  private static void sized(ByteBuf out, byte[] bytes) {
    if (bytes.length < Packet.NULL) {
      out.writeByte(bytes.length);
    } else {
      out.writeByte(0xFD).writeMediumLE(bytes.length);
    }
    out.writeBytes(bytes);
  }
}
