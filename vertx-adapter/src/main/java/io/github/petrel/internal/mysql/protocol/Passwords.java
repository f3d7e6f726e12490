package io.github.petrel.internal.mysql.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.internal.vertx.MysqlInternals;
import io.vertx.core.buffer.Buffer;
import io.vertx.mysqlclient.MySQLAuthenticationPlugin;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Proves the password to one of the server's password plugins. */
final class Passwords {
  static final String NATIVE = "mysql_native_password";
  static final String CACHING = "caching_sha2_password";
  static final String SHA256 = "sha256_password";
  private static final String CLEAR = "mysql_clear_password";

  private static final int FAST_LOGIN_DONE = 3;

  private final Credentials credentials;
  private final String plugin;
  private final byte[] nonce;
  private final byte[] password;
  private final boolean secure;
  private boolean keyIsDue;

  Passwords(Credentials credentials, String plugin, byte[] nonce, boolean encrypted) {
    this.credentials = credentials;
    this.plugin = plugin;
    this.nonce = nonce;
    this.password = credentials.options().getPassword().getBytes(UTF_8);
    this.secure =
        encrypted || (credentials.options().isUsingDomainSocket() && !plugin.equals(SHA256));
  }

  String plugin() {
    return plugin;
  }

  /** The first answer to the plugin. */
  byte[] open() {
    boolean none = password.length == 0;
    return switch (plugin) {
      case NATIVE -> none ? password : MysqlInternals.nativeScramble(password, nonce);
      case CACHING -> none ? password : MysqlInternals.sha2Scramble(password, nonce);
      case SHA256 -> none ? terminated() : whole(1);
      case CLEAR -> {
        if (!secure
            && credentials.options().getAuthenticationPlugin()
                != MySQLAuthenticationPlugin.MYSQL_CLEAR_PASSWORD) {
          throw Credentials.refusal(
              "the server wants the password as plain text, which needs sslMode=REQUIRED");
        }
        yield terminated();
      }
      default ->
          throw Credentials.refusal(
              "the user's plugin %s is not supported; use %s or %s"
                  .formatted(plugin, CACHING, NATIVE));
    };
  }

  /** The answer to more data from the plugin; null if it needs none. */
  byte @Nullable [] proceed(Packet data) {
    if (keyIsDue) {
      return encrypted(data.text(data.left()));
    }
    return data.oneByte() == FAST_LOGIN_DONE ? null : whole(2);
  }

  /** The password itself, or the plugin's request for the key to encrypt it with. */
  private byte[] whole(int askForKey) {
    if (secure) {
      return terminated();
    }
    Buffer key = credentials.options().getServerRsaPublicKeyValue();
    if (key != null) {
      return encrypted(key.toString());
    }
    if (!credentials.mayAskForKey()) {
      throw Credentials.refusal(
          plugin + " needs TLS, serverRSAPublicKeyFile or allowPublicKeyRetrieval=true");
    }
    keyIsDue = true;
    return new byte[] {(byte) askForKey};
  }

  private byte[] encrypted(String key) {
    try {
      // The file that the server writes ends in a NUL.
      return MysqlInternals.encrypt(terminated(), nonce, key.replaceAll("[\\x00\\r]", "").strip());
    } catch (Exception e) {
      throw Credentials.refusal("the server's RSA public key cannot be used: " + e);
    }
  }

  private byte[] terminated() {
    return Arrays.copyOf(password, password.length + 1);
  }
}
