package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import com.baomidou.mybatisplus.extension.parser.JsqlParserSupport;
import com.baomidou.mybatisplus.extension.plugins.handler.DataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.MultiDataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.TableNameHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.TenantLineHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.DataPermissionInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.schema.Table;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** Does what the {@link StockPlugins} do to a statement's SQL, through caches. Thread-safe. */
final class Rewrites {
  /** A longer text is seldom seen twice, and may be close to the server's limit on markers. */
  static final int LONGEST = 8 * 1024;

  private record Start(String sql, boolean select, @Nullable Object mode, String statement) {}

  private final RewriteCache<TenantLineHandler> tenants = new RewriteCache<>();
  private final RewriteCache<DataPermissionHandler> permissions = new RewriteCache<>();
  private final RewriteCache<TableNameHandler> tables = new RewriteCache<>();

  /** The SQL that the plugin's hook for this kind of statement leaves. */
  String of(InnerInterceptor plugin, MappedStatement statement, String sql, TenantId tenant) {
    SqlCommandType type = statement.getSqlCommandType();
    boolean select = type == SqlCommandType.SELECT;
    boolean filters = select || type == SqlCommandType.UPDATE || type == SqlCommandType.DELETE;
    String id = statement.getId();
    if (!filters && type != SqlCommandType.INSERT) {
      return sql;
    } else if (plugin instanceof TenantLineInnerInterceptor line) {
      return InterceptorIgnoreHelper.willIgnoreTenantLine(id)
          ? sql
          : confine(line, sql, select, tenant);
    } else if (plugin instanceof DataPermissionInterceptor permission) {
      return !filters || InterceptorIgnoreHelper.willIgnoreDataPermission(id)
          ? sql
          : permit(permission, id, sql, select, tenant);
    }
    return InterceptorIgnoreHelper.willIgnoreDynamicTableName(id)
        ? sql
        : rename((DynamicTableNameInnerInterceptor) plugin, sql, tenant);
  }

  private String confine(
      TenantLineInnerInterceptor plugin, String sql, boolean select, TenantId tenant) {
    return run(
        tenants,
        new Start(sql, select, plugin.getExpressionAppendMode(), ""),
        plugin.getTenantLineHandler(),
        tenant,
        asker -> parse(StockPlugins.with(plugin, new TenantQuestions(asker)), sql, select, null));
  }

  private String permit(
      DataPermissionInterceptor plugin, String id, String sql, boolean select, TenantId tenant) {
    DataPermissionHandler handler = plugin.getDataPermissionHandler();
    if (handler == null) {
      return InlineParser.during(() -> parse(plugin, sql, select, id));
    }
    boolean byTable = handler instanceof MultiDataPermissionHandler;
    return run(
        permissions,
        new Start(sql, select, Arrays.asList(plugin.getExpressionAppendMode(), byTable), id),
        handler,
        tenant,
        asker ->
            parse(
                StockPlugins.with(plugin, permissionQuestions(asker, byTable, id)),
                sql,
                select,
                id));
  }

  private static DataPermissionHandler permissionQuestions(
      RewriteCache.Asker<DataPermissionHandler> asker, boolean byTable, String id) {
    if (!byTable) {
      return (where, unused) ->
          (Expression)
              asker.ask(
                  new TreeQuestion<>(
                      (handler, parts) -> handler.getSqlSegment((Expression) parts.get(0), id),
                      where));
    }
    return (MultiDataPermissionHandler)
        (table, where, unused) ->
            (Expression)
                asker.ask(
                    new TreeQuestion<>(
                        (handler, parts) ->
                            ((MultiDataPermissionHandler) handler)
                                .getSqlSegment((Table) parts.get(0), (Expression) parts.get(1), id),
                        table,
                        where));
  }

  private String rename(DynamicTableNameInnerInterceptor plugin, String sql, TenantId tenant) {
    Object mode = StockPlugins.parsing(plugin);
    try {
      return run(
          tables,
          new Start(sql, false, mode, ""),
          plugin.getTableNameHandler(),
          tenant,
          asker ->
              StockPlugins.with(
                      plugin,
                      (text, table) ->
                          (String)
                              asker.ask(
                                  (handler, now, whenUnused) ->
                                      handler.dynamicTableName(now.shown(text), table)))
                  .changeTable(sql));
    } finally {
      if (plugin.getHook() != null) {
        plugin.getHook().run();
      }
    }
  }

  private static <H> String run(
      RewriteCache<H> cache,
      Start start,
      H handler,
      TenantId tenant,
      Function<RewriteCache.Asker<H>, String> plugin) {
    return cache.rewrite(start.sql.length() > 2 * LONGEST ? null : start, handler, tenant, plugin);
  }

  private static String parse(
      JsqlParserSupport plugin, String sql, boolean select, @Nullable String id) {
    return select ? plugin.parserSingle(sql, id) : plugin.parserMulti(sql, id);
  }

  private record TenantQuestions(RewriteCache.Asker<TenantLineHandler> asker)
      implements TenantLineHandler {
    @Override
    public @Nullable Expression getTenantId() {
      return (Expression)
          asker.ask((handler, tenant, whenUnused) -> tenant.standIn(handler.getTenantId()));
    }

    @Override
    public @Nullable String getTenantIdColumn() {
      return (String) asker.ask((handler, tenant, whenUnused) -> handler.getTenantIdColumn());
    }

    @Override
    public boolean ignoreTable(String table) {
      return Boolean.TRUE.equals(
          asker.ask((handler, tenant, whenUnused) -> handler.ignoreTable(table)));
    }

    @Override
    @SuppressWarnings("unchecked") // The one argument is the list.
    public boolean ignoreInsert(List<Column> columns, String tenantColumn) {
      return Boolean.TRUE.equals(
          asker.ask(
              new TreeQuestion<>(
                  (handler, parts) ->
                      handler.ignoreInsert((List<Column>) parts.get(0), tenantColumn),
                  columns)));
    }
  }
}
