package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.extension.plugins.handler.DataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.MultiDataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.TableNameHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.TenantLineHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.DataPermissionInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.schema.Table;
import org.jspecify.annotations.Nullable;

/** Copies of the stock plugins for one call, whose handlers are asked each question once. */
final class PinnedPlugins {
  private record Answer(@Nullable Object value, @Nullable RuntimeException failure) {}

  private final Map<List<String>, Answer> answers = new ConcurrentHashMap<>();

  private PinnedPlugins() {}

  /**
   * A subclass that changes the rewrite, or a user's own plugin, cannot be copied, and stays as it
   * is.
   */
  static InnerInterceptor of(InnerInterceptor plugin) {
    if (!StockPlugins.includes(plugin)) {
      return plugin;
    }
    PinnedPlugins copies = new PinnedPlugins();
    if (plugin instanceof TenantLineInnerInterceptor tenant) {
      return StockPlugins.with(tenant, copies.tenant(tenant.getTenantLineHandler()));
    }
    if (plugin instanceof DataPermissionInterceptor permission) {
      DataPermissionHandler handler = permission.getDataPermissionHandler();
      return handler == null ? plugin : StockPlugins.with(permission, copies.permission(handler));
    }
    return copies.tableNames((DynamicTableNameInnerInterceptor) plugin);
  }

  private InnerInterceptor tableNames(DynamicTableNameInnerInterceptor original) {
    TableNameHandler handler = original.getTableNameHandler();
    TableNameHandler pinned =
        (sql, table) -> ask(String.class, () -> handler.dynamicTableName(sql, table), table);
    DynamicTableNameInnerInterceptor copy = StockPlugins.with(original, pinned);
    copy.setHook(original.getHook());
    return copy;
  }

  private TenantLineHandler tenant(TenantLineHandler handler) {
    answer(handler::getTenantId, "id");
    return new TenantLineHandler() {
      @Override
      public @Nullable Expression getTenantId() {
        return ask(Expression.class, handler::getTenantId, "id");
      }

      @Override
      public @Nullable String getTenantIdColumn() {
        return ask(String.class, handler::getTenantIdColumn, "column");
      }

      @Override
      public boolean ignoreTable(String table) {
        return Boolean.TRUE.equals(
            ask(Boolean.class, () -> handler.ignoreTable(table), "ignore", table));
      }

      @Override
      public boolean ignoreInsert(List<Column> columns, String tenantColumn) {
        return handler.ignoreInsert(columns, tenantColumn);
      }
    };
  }

  private DataPermissionHandler permission(DataPermissionHandler handler) {
    if (handler instanceof MultiDataPermissionHandler byTable) {
      return (MultiDataPermissionHandler)
          (Table table, Expression where, String id) ->
              ask(
                  Expression.class,
                  () -> byTable.getSqlSegment(table, where, id),
                  id,
                  table.toString());
    }
    return (where, id) ->
        ask(Expression.class, () -> handler.getSqlSegment(where, id), id, String.valueOf(where));
  }

  private <T> @Nullable T ask(Class<T> type, Supplier<@Nullable T> handler, String... question) {
    Answer answer = answer(handler, question);
    if (answer.failure() != null) {
      throw answer.failure();
    }
    return type.cast(answer.value());
  }

  private Answer answer(Supplier<?> handler, String... question) {
    Answer answer = answers.get(List.of(question));
    if (answer == null) {
      try {
        answer = new Answer(handler.get(), null);
      } catch (RuntimeException e) {
        answer = new Answer(null, e);
      }
      answers.put(List.of(question), answer);
    }
    return answer;
  }
}
