package io.github.petrel.core.internal.plugin;

import io.github.petrel.core.internal.value.BadInputException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** What plugins' hooks are given besides the statement. */
public record HookArguments(
    Executor executor,
    Connection connection,
    RowBounds bounds,
    @Nullable ResultHandler<?> results) {
  /** For a reactive call, whose plugins run on the event loop and cannot send anything. */
  public static final HookArguments WITHOUT_SESSION =
      new HookArguments(absent(Executor.class), absent(Connection.class), RowBounds.DEFAULT, null);

  private static <T> T absent(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            HookArguments.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "toString" -> "no " + type.getSimpleName();
                  case "hashCode" -> System.identityHashCode(proxy);
                  case "equals" -> proxy == arguments[0];
                  default ->
                      throw new BadInputException(
                          "a plugin called "
                              + type.getSimpleName()
                              + "."
                              + method.getName()
                              + ", but a reactive call has no JDBC connection");
                }));
  }
}
