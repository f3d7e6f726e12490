package io.github.petrel.generator.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How to reach the schema over JDBC. No message quotes the URL, which may hold a password. */
public final class Login {
  private static final Pattern URL =
      Pattern.compile(
          "(?:jdbc:)?(?<scheme>postgres(?:ql)?|mysql|mariadb)://"
              + "(?:(?<user>[^:@/?]*)(?::(?<password>[^/?]*))?@)?"
              + "(?<rest>(?:[\\w.,-]|\\[[\\p{XDigit}:.]+]|:\\d{1,5}(?=[,/]))+/[^?@]+(?:\\?.*)?)");

  private final boolean postgres;
  private final String jdbcUrl;
  private final Properties properties = new Properties();

  /** A user or password that is given wins over the one before the URL's host. */
  public Login(String url, @Nullable String user, @Nullable String password) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "The URL must have the form postgresql://host:port/database or"
              + " mysql://host:port/database, with or without jdbc: before it");
    }
    postgres = parts.group("scheme").startsWith("postgres");
    jdbcUrl = (postgres ? "jdbc:postgresql://" : "jdbc:mysql://") + parts.group("rest");
    set("user", user, parts.group("user"));
    set("password", password, parts.group("password"));
    properties.setProperty("useInformationSchema", "true"); // Or MySQL's tables have no comments.
  }

  Flavor flavor() {
    return postgres ? new PostgresFlavor() : new MySqlFlavor();
  }

  Connection connect() throws SQLException {
    try {
      return DriverManager.getConnection(jdbcUrl, properties);
    } catch (SQLException e) {
      if (String.valueOf(e.getMessage()).contains(jdbcUrl)) {
        throw new SQLException("the driver cannot parse the URL", e.getSQLState());
      }
      throw e;
    }
  }

  private void set(String name, @Nullable String given, @Nullable String inUrl) {
    if (given != null) {
      properties.setProperty(name, given);
    } else if (inUrl != null) {
      try {
        properties.setProperty(name, URLDecoder.decode(inUrl.replace("+", "%2B"), UTF_8));
      } catch (IllegalArgumentException quotesThePassword) {
        throw new IllegalArgumentException("A % in the URL's " + name + " must be written %25");
      }
    }
  }
}
