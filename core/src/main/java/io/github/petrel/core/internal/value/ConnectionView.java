package io.github.petrel.core.internal.value;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import org.jspecify.annotations.Nullable;

/** The {@link Connection} that handlers ask for arrays and large objects. It reaches no server. */
public final class ConnectionView {
  private ConnectionView() {}

  static Connection of(ValueRules rules) {
    return JdbcProxy.of(Connection.class, (name, arguments) -> call(name, arguments, rules));
  }

  /** Answers a method of the connection, as {@link JdbcProxy.Methods} does. */
  public static @Nullable Object call(String name, Object[] arguments, ValueRules rules) {
    return switch (name) {
      case "createArrayOf" ->
          arguments[1] == null
              ? null
              : ArrayView.create((String) arguments[0], arguments[1], rules);
      case "createBlob" -> LargeObjects.blob(new byte[0]);
      case "createClob", "createNClob" -> LargeObjects.clob("");
      case "createSQLXML" -> XmlView.of("");
      case "getMetaData" -> metaData(rules.driver().facts());
      default -> JdbcProxy.UNSUPPORTED;
    };
  }

  private static DatabaseMetaData metaData(Driver.Facts facts) {
    return JdbcProxy.of(
        DatabaseMetaData.class,
        (name, arguments) ->
            switch (name) {
              case "getDatabaseProductName" -> facts.product();
              case "getURL" -> facts.jdbcUrl();
              case "supportsMultipleResultSets" -> false;
              default -> JdbcProxy.UNSUPPORTED;
            });
  }
}
