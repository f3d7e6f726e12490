package io.github.petrel.internal.startup;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.internal.mysql.MysqlUrl;
import io.github.petrel.internal.pool.UrlSettings;
import io.github.petrel.internal.postgres.PostgresUrl;
import io.github.petrel.internal.url.UrlParts;
import java.util.function.Consumer;
import org.apache.ibatis.logging.LogFactory;

/** Reads a Vert.x URI or a JDBC URL. No message quotes the URL, as it may hold a password. */
public final class DatabaseUrl {
  private DatabaseUrl() {}

  /**
   * What the URL says. Blocks, as it reads the certificates and keys that the URL names.
   *
   * @throws ConfigurationException if the URL is malformed, or has a security setting that the
   *     Vert.x client cannot honour
   */
  public static UrlSettings parse(String url) {
    return parse(url, warning -> LogFactory.getLog(DatabaseUrl.class).warn(warning));
  }

  static UrlSettings parse(String url, Consumer<String> warnings) {
    UrlParts parts = UrlParts.of(url);
    // Each reader is a class of its own, so that only the client in use is loaded.
    UrlSettings target =
        switch (parts.database()) {
          case POSTGRESQL -> {
            requireClient("io.vertx.pgclient.PgConnectOptions", "vertx-pg-client");
            yield PostgresUrl.read(parts);
          }
          case MYSQL -> {
            requireClient("io.vertx.mysqlclient.MySQLConnectOptions", "vertx-mysql-client");
            yield MysqlUrl.read(parts);
          }
        };
    parts.parameters().refuseUnreadSecurity();
    var unread = parts.parameters().takeRest().keySet();
    if (!unread.isEmpty()) {
      warnings.accept("url: these parameters have no effect in Petrel: " + unread);
    }
    return target;
  }

  private static void requireClient(String type, String artifact) {
    try {
      Class.forName(type, false, DatabaseUrl.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw UrlParts.mistake("this URL needs io.vertx:" + artifact + " on the class path");
    }
  }
}
