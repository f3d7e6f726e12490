package io.github.petrel.core.internal.value;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import org.jspecify.annotations.Nullable;

/** Implements the few methods of a wide JDBC interface that type handlers call. */
public final class JdbcProxy {
  /** The answer for a method that a view does not have. */
  public static final Object UNSUPPORTED = new Object();

  private static final Object[] NONE = {};

  /** A view's methods, by name. */
  @FunctionalInterface
  public interface Methods {
    @Nullable Object call(String name, Object[] arguments) throws SQLException, IOException;
  }

  private JdbcProxy() {}

  public static <T> T of(Class<T> type, Methods methods) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          Object answer = methods.call(method.getName(), arguments == null ? NONE : arguments);
          if (answer != UNSUPPORTED) {
            return answer;
          }
          return switch (method.getName()) {
            case "close", "free", "clearWarnings", "getWarnings" -> null;
            case "isClosed", "isWrapperFor" -> false;
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "in-memory " + type.getSimpleName();
            default -> throw unsupported(type.getSimpleName() + "." + method.getName());
          };
        };
    return type.cast(
        Proxy.newProxyInstance(JdbcProxy.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static SQLException unsupported(String method) {
    String reason = "a type handler or plugin called " + method + ", which needs a JDBC driver";
    return new SQLFeatureNotSupportedException(reason, new BadInputException(reason));
  }
}
