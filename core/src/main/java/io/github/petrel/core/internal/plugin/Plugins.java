package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.core.internal.statement.Refusal;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.statement.RoutingStatementHandler;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** Calls plugins' hooks in the order in which stock does. */
public final class Plugins {
  private static final Executor NO_EXECUTOR = absent(Executor.class);
  private static final Connection NO_CONNECTION = absent(Connection.class);

  private final List<InnerInterceptor> plugins;
  private final boolean onlyGuard;

  Plugins(List<InnerInterceptor> plugins) {
    this.plugins = List.copyOf(plugins);
    this.onlyGuard = plugins.stream().allMatch(BlockAttack.class::isInstance);
  }

  public boolean isEmpty() {
    return plugins.isEmpty();
  }

  /** Whether {@link #guard} does all that the other hooks would. */
  public boolean onlyGuard() {
    return onlyGuard;
  }

  public void guard(MappedStatement statement, String sql) {
    for (int i = 0; i < plugins.size(); i++) {
      ((BlockAttack) plugins.get(i)).check(statement, sql);
    }
  }

  /** The hooks before a write is rendered. False if a plugin stops it. */
  public boolean beforeUpdate(MappedStatement statement, @Nullable Object parameter) {
    return all(
        plugin -> {
          boolean proceed = plugin.willDoUpdate(NO_EXECUTOR, statement, parameter);
          if (proceed) {
            plugin.beforeUpdate(NO_EXECUTOR, statement, parameter);
          }
          return proceed;
        });
  }

  /** The hooks after rendering, which may change the SQL in place. False if a plugin stops it. */
  public boolean rewrite(MappedStatement statement, @Nullable Object parameter, BoundSql sql) {
    if (plugins.isEmpty()) {
      return true;
    }
    if (statement.getSqlCommandType() == SqlCommandType.SELECT
        && !beforeQuery(statement, parameter, sql)) {
      return false;
    }
    StatementHandler handler =
        new RoutingStatementHandler(
            NO_EXECUTOR, statement, parameter, RowBounds.DEFAULT, null, sql);
    return all(
        plugin -> {
          plugin.beforePrepare(handler, NO_CONNECTION, null);
          return true;
        });
  }

  /**
   * These plugins for a call with several statements. The stock handlers' answers are kept, so the
   * later statements get those of the time of the call, whatever the thread holds by then.
   */
  public Plugins pinned() {
    return onlyGuard ? this : new Plugins(plugins.stream().map(Pins::of).toList());
  }

  /** Has pinned handlers answer now for a statement that is rendered later. */
  public void rehearse(MappedStatement statement, Supplier<BoundSql> sql) {
    List<InnerInterceptor> pinned = plugins.stream().filter(Pins::holds).toList();
    try {
      if (!pinned.isEmpty()) {
        new Plugins(pinned).rewrite(statement, null, sql.get());
      }
    } catch (RuntimeException unknownYet) {
      // The statement may never run; if it does, it reports the fault itself.
    }
  }

  private boolean beforeQuery(MappedStatement statement, @Nullable Object parameter, BoundSql sql) {
    return all(
        plugin -> {
          boolean proceed =
              plugin.willDoQuery(NO_EXECUTOR, statement, parameter, RowBounds.DEFAULT, null, sql);
          if (proceed) {
            plugin.beforeQuery(NO_EXECUTOR, statement, parameter, RowBounds.DEFAULT, null, sql);
          }
          return proceed;
        });
  }

  private interface Hook {
    boolean call(InnerInterceptor plugin) throws SQLException;
  }

  private boolean all(Hook hook) {
    return plugins.isEmpty()
        || InlineParser.during(() -> plugins.stream().allMatch(plugin -> call(hook, plugin)));
  }

  private static boolean call(Hook hook, InnerInterceptor plugin) {
    try {
      return hook.call(plugin);
    } catch (SQLException e) {
      throw new Refusal("the plugin " + plugin.getClass().getName() + " failed", e);
    }
  }

  private static <T> T absent(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            Plugins.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "toString" -> "no " + type.getSimpleName();
                  case "hashCode" -> System.identityHashCode(proxy);
                  case "equals" -> proxy == arguments[0];
                  default ->
                      throw new Refusal(
                          "a plugin called "
                              + type.getSimpleName()
                              + "."
                              + method.getName()
                              + ", but Petrel has no JDBC connection");
                }));
  }
}
