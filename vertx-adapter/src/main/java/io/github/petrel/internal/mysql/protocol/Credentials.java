package io.github.petrel.internal.mysql.protocol;

import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.MySQLException;

/**
 * What a login needs.
 *
 * @param options with the server's public key, if there is one, as a value
 * @param mayAskForKey whether a key that comes over the plain socket is trusted
 * @param stacks whether one text may hold several statements
 * @param interactive whether the server's {@code interactive_timeout} applies
 */
public record Credentials(
    MySQLConnectOptions options,
    boolean mayAskForKey,
    boolean stacks,
    boolean localFiles,
    boolean interactive) {

  /** A login that Petrel itself gives up, in the form of one that the server refuses. */
  static MySQLException refusal(String reason) {
    return new MySQLException(reason, 2061, "28000");
  }

  @Override
  public String toString() {
    return "the login of " + options.getUser();
  }
}
