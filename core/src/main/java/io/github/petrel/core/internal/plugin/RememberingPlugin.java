package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.core.toolkit.PluginUtils;
import com.baomidou.mybatisplus.extension.plugins.inner.BaseMultiTableInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/**
 * A subclass of the tenant or permission plugin, for one call. It cannot be copied, so what it made
 * of a select that was rendered early is kept for when that select runs.
 */
final class RememberingPlugin implements InnerInterceptor {
  private final InnerInterceptor plugin;
  private final Map<List<String>, String> rewritten = new ConcurrentHashMap<>();

  private RememberingPlugin(InnerInterceptor plugin) {
    this.plugin = plugin;
  }

  static InnerInterceptor of(InnerInterceptor plugin) {
    return plugin instanceof BaseMultiTableInnerInterceptor && !StockPlugins.includes(plugin)
        ? new RememberingPlugin(plugin)
        : plugin;
  }

  static InnerInterceptor original(InnerInterceptor plugin) {
    return plugin instanceof RememberingPlugin remembering ? remembering.plugin : plugin;
  }

  @Override
  @SuppressWarnings("rawtypes") // As the interface has it.
  public void beforeQuery(
      Executor executor,
      MappedStatement statement,
      @Nullable Object parameter,
      RowBounds bounds,
      ResultHandler handler,
      BoundSql sql)
      throws SQLException {
    List<String> key = List.of(statement.getId(), sql.getSql());
    String known = rewritten.get(key);
    if (known != null) {
      PluginUtils.mpBoundSql(sql).sql(known);
      return;
    }
    int markers = sql.getParameterMappings().size();
    plugin.beforeQuery(executor, statement, parameter, bounds, handler, sql);
    // An early rendering has no parameter, and its outcome counts only if it restricts the select.
    if (parameter == null
        && markers == sql.getParameterMappings().size()
        && !sql.getSql().equals(key.get(1))) {
      rewritten.put(key, sql.getSql());
    }
  }

  @Override
  @SuppressWarnings("rawtypes") // As the interface has it.
  public boolean willDoQuery(
      Executor executor,
      MappedStatement statement,
      @Nullable Object parameter,
      RowBounds bounds,
      ResultHandler handler,
      BoundSql sql)
      throws SQLException {
    return plugin.willDoQuery(executor, statement, parameter, bounds, handler, sql);
  }

  @Override
  public boolean willDoUpdate(
      Executor executor, MappedStatement statement, @Nullable Object parameter)
      throws SQLException {
    return plugin.willDoUpdate(executor, statement, parameter);
  }

  @Override
  public void beforeUpdate(Executor executor, MappedStatement statement, @Nullable Object parameter)
      throws SQLException {
    plugin.beforeUpdate(executor, statement, parameter);
  }

  @Override
  public void beforePrepare(
      StatementHandler handler, Connection connection, @Nullable Integer timeout) {
    plugin.beforePrepare(handler, connection, timeout);
  }
}
