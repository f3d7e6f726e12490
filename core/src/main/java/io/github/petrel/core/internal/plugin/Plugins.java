package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.core.toolkit.PluginUtils;
import com.baomidou.mybatisplus.extension.plugins.inner.BaseMultiTableInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DataPermissionInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameJsqlParserInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.value.BadInputException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.ibatis.executor.statement.RoutingStatementHandler;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** Calls plugins' hooks in the order in which stock does. */
public final class Plugins {
  private static final int TEXTS = 2048;

  private final List<InnerInterceptor> plugins;

  private final Shared shared;
  private final boolean onlyGuard;
  private final boolean onlyRewrite;
  private final boolean parses;

  /** What an instance has in common with its pinned copies. */
  private record Shared(
      Grammar grammar,
      boolean bindsTenant,
      Rewrites rewrites,
      BoundedCache<String, String> wholeSelects,
      BoundedCache<String, String> wholeWrites,
      BoundedCache<String, Rewritten.Marked> marked) {}

  /** With {@code exactValues} the tenant stays a literal, which the server converts as it likes. */
  Plugins(List<InnerInterceptor> plugins, Grammar grammar, boolean bindsTenant) {
    this(
        plugins,
        new Shared(
            grammar,
            bindsTenant,
            new Rewrites(),
            new BoundedCache<>(TEXTS),
            new BoundedCache<>(TEXTS),
            new BoundedCache<>(TEXTS)));
  }

  private Plugins(List<InnerInterceptor> plugins, Shared shared) {
    this.plugins = List.copyOf(plugins);
    this.shared = shared;
    this.onlyRewrite =
        plugins.stream()
            .allMatch(plugin -> plugin instanceof BlockAttack || StockPlugins.includes(plugin));
    this.onlyGuard = plugins.stream().allMatch(BlockAttack.class::isInstance);
    this.parses =
        plugins.stream()
            .map(RememberingPlugin::original)
            .anyMatch(
                plugin ->
                    plugin instanceof BaseMultiTableInnerInterceptor
                        || plugin instanceof DynamicTableNameJsqlParserInnerInterceptor);
  }

  /** Whether a plugin may ask the thread something that {@link #pinned} does not ask beforehand. */
  public boolean readThread() {
    return plugins.stream()
        .anyMatch(
            plugin ->
                !(plugin instanceof BlockAttack)
                    && !(plugin instanceof TenantLineInnerInterceptor
                        && StockPlugins.includes(plugin)));
  }

  public boolean isEmpty() {
    return plugins.isEmpty();
  }

  /** Whether no plugin changes a statement. */
  public boolean onlyGuard() {
    return onlyGuard;
  }

  /** Whether {@link #rewrite(List, String)} does all that the other hooks would. */
  public boolean onlyRewrite() {
    return onlyRewrite;
  }

  /** What the plugins make of the SQL, if they {@link #onlyRewrite}. */
  public Rewritten rewrite(List<MappedStatement> guises, String sql) {
    if (plugins.isEmpty()) {
      return new Rewritten(sql);
    }
    TenantId tenant = new TenantId(shared.bindsTenant && sql.length() <= Rewrites.LONGEST);
    String text = parses ? whole(guises.get(0), sql) : sql;
    for (InnerInterceptor plugin : plugins) {
      if (plugin instanceof BlockAttack guard) {
        guard.check(guises.get(0), text);
      } else {
        text = rewrite(plugin, guises, text, tenant);
      }
    }
    Object id = tenant.value();
    if (id == null) {
      return new Rewritten(text);
    }
    Rewritten.Marked marked =
        shared.marked.get(text, key -> Rewritten.Marked.of(key, shared.grammar));
    return marked.whole() ? new Rewritten(marked, id) : new Rewritten(tenant.shown(text));
  }

  private String rewrite(
      InnerInterceptor stock, List<MappedStatement> guises, String sql, TenantId tenant) {
    String text = sql;
    for (MappedStatement statement : seenBy(stock, guises)) {
      text = shared.rewrites.of(stock, statement, text, tenant);
    }
    return text;
  }

  private String whole(MappedStatement statement, String sql) {
    boolean select = statement.getSqlCommandType() == SqlCommandType.SELECT;
    return (select ? shared.wholeSelects : shared.wholeWrites)
        .get(sql, text -> ParsedText.whole(text, shared.grammar, select));
  }

  private static List<MappedStatement> seenBy(
      InnerInterceptor plugin, List<MappedStatement> guises) {
    return RememberingPlugin.original(plugin) instanceof DataPermissionInterceptor
        ? guises
        : guises.subList(0, 1);
  }

  /**
   * The hooks before a write is rendered. False if a plugin stops it.
   *
   * @param guises the statement as all plugins see it, and then as data-permission plugins also do
   */
  public boolean beforeUpdate(
      List<MappedStatement> guises, @Nullable Object parameter, HookArguments given) {
    return all(
        guises,
        (plugin, statement) -> {
          boolean proceed = plugin.willDoUpdate(given.executor(), statement, parameter);
          if (proceed) {
            plugin.beforeUpdate(given.executor(), statement, parameter);
          }
          return proceed;
        });
  }

  /** The hooks after rendering, which may change the SQL in place. False if a plugin stops it. */
  public boolean rewrite(
      List<MappedStatement> guises, @Nullable Object parameter, BoundSql sql, HookArguments given) {
    if (plugins.isEmpty()) {
      return true;
    }
    boolean select = guises.get(0).getSqlCommandType() == SqlCommandType.SELECT;
    if (parses) {
      PluginUtils.mpBoundSql(sql).sql(whole(guises.get(0), sql.getSql()));
    }
    if (select && !beforeQuery(guises, parameter, sql, given)) {
      return false;
    }
    return all(
        guises,
        (plugin, statement) -> {
          if (!StockPlugins.includes(plugin)) {
            plugin.beforePrepare(
                new RoutingStatementHandler(
                    given.executor(), statement, parameter, given.bounds(), given.results(), sql),
                given.connection(),
                null);
          } else if (!select) {
            rewriteInPlace(plugin, statement, sql);
          }
          return true;
        });
  }

  /**
   * These plugins for a call with several statements. The stock handlers' answers are kept, so the
   * later statements get those of the time of the call, whatever the thread holds by then.
   */
  public Plugins pinned(boolean subclassesToo) {
    return onlyGuard
        ? this
        : new Plugins(
            plugins.stream()
                .map(PinnedPlugins::of)
                .map(plugin -> subclassesToo ? RememberingPlugin.of(plugin) : plugin)
                .toList(),
            shared);
  }

  /** Has pinned handlers answer now for a statement that is rendered later. */
  public void renderEarly(List<MappedStatement> guises, Supplier<BoundSql> sql) {
    List<InnerInterceptor> pinned =
        plugins.stream()
            .filter(plugin -> StockPlugins.includes(plugin) || plugin instanceof RememberingPlugin)
            .toList();
    try {
      if (!pinned.isEmpty()) {
        new Plugins(pinned, shared).rewrite(guises, null, sql.get(), HookArguments.WITHOUT_SESSION);
      }
    } catch (RuntimeException unknownYet) {
      // The statement may never run; if it does, it reports the fault itself.
    }
  }

  private boolean beforeQuery(
      List<MappedStatement> guises, @Nullable Object parameter, BoundSql sql, HookArguments given) {
    return all(
        guises,
        (plugin, statement) -> {
          if (StockPlugins.includes(plugin)) {
            rewriteInPlace(plugin, statement, sql);
            return true;
          }
          boolean proceed =
              plugin.willDoQuery(
                  given.executor(), statement, parameter, given.bounds(), given.results(), sql);
          if (proceed) {
            plugin.beforeQuery(
                given.executor(), statement, parameter, given.bounds(), given.results(), sql);
          }
          return proceed;
        });
  }

  /** The tenant stays a literal, as a user's own plugin may look for it. */
  private void rewriteInPlace(InnerInterceptor stock, MappedStatement statement, BoundSql sql) {
    PluginUtils.mpBoundSql(sql)
        .sql(shared.rewrites.of(stock, statement, sql.getSql(), new TenantId(false)));
  }

  private interface Hook {
    boolean call(InnerInterceptor plugin, MappedStatement statement) throws SQLException;
  }

  private boolean all(List<MappedStatement> guises, Hook hook) {
    return plugins.isEmpty()
        || InlineParser.during(
            () -> plugins.stream().allMatch(plugin -> call(hook, plugin, guises)));
  }

  private static boolean call(Hook hook, InnerInterceptor plugin, List<MappedStatement> guises) {
    try {
      for (MappedStatement statement : seenBy(plugin, guises)) {
        if (!hook.call(plugin, statement)) {
          return false;
        }
      }
      return true;
    } catch (SQLException e) {
      throw new BadInputException(
          "the plugin " + RememberingPlugin.original(plugin).getClass().getName() + " failed", e);
    }
  }

  /** The hook before a batch looks at a write's SQL. */
  public void beforeBatch(List<MappedStatement> guises, StatementHandler handler) {
    all(
        guises.subList(0, 1),
        (plugin, statement) -> {
          if (!StockPlugins.includes(plugin)) {
            plugin.beforeGetBoundSql(handler);
          }
          return true;
        });
  }
}
