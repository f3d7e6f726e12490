package io.github.petrel.internal.mysql;

import io.github.petrel.internal.mysql.protocol.Credentials;
import io.vertx.mysqlclient.MySQLConnectOptions;

/**
 * The options of a URL that Vert.x's own have no place for.
 *
 * @param stacks whether one text may hold several statements
 * @param fractions whether times are sent with their fractions of a second
 * @param strict whether a value that does not fit its column fails, whatever the server's mode
 */
record MysqlSettings(
    boolean stacks,
    boolean localFiles,
    boolean mayAskForKey,
    boolean interactive,
    boolean createsDatabase,
    boolean fractions,
    boolean strict) {
  static final MysqlSettings DEFAULT =
      new MysqlSettings(false, false, true, false, false, true, true);

  Credentials credentials(MySQLConnectOptions options) {
    return new Credentials(options, mayAskForKey, stacks, localFiles, interactive);
  }
}
