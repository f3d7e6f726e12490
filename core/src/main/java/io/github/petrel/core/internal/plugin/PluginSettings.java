package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.sql.Grammar;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The user's plugins, sorted into those that run and those that only carry settings.
 *
 * @param paging a default one if the user gave none
 */
public record PluginSettings(
    Plugins plugins,
    PaginationInnerInterceptor paging,
    @Nullable OptimisticLockerInnerInterceptor lock) {

  private static final Set<String> NEED_JDBC =
      Set.of("IllegalSQLInnerInterceptor", "DataChangeRecorderInnerInterceptor");

  /** Takes the builder's plugins, after those of a {@code MybatisPlusInterceptor}. */
  public static PluginSettings of(
      Configuration configuration, List<InnerInterceptor> given, Grammar grammar, boolean exact) {
    List<InnerInterceptor> all = new ArrayList<>();
    for (Interceptor outer : configuration.getInterceptors()) {
      if (!(outer instanceof MybatisPlusInterceptor stock)) {
        throw refused(
            outer,
            "is a plain MyBatis Interceptor, which wraps JDBC; write an InnerInterceptor or a StatementListener instead");
      }
      all.addAll(stock.getInterceptors());
    }
    all.addAll(given);
    List<InnerInterceptor> running = new ArrayList<>();
    PaginationInnerInterceptor paging = new PaginationInnerInterceptor();
    OptimisticLockerInnerInterceptor lock = null;
    for (InnerInterceptor plugin : all) {
      if (needsJdbc(plugin.getClass())) {
        throw refused(plugin, "runs its own queries over a JDBC connection; remove it");
      } else if (plugin instanceof PaginationInnerInterceptor settings) {
        paging = settings;
      } else if (plugin instanceof OptimisticLockerInnerInterceptor settings) {
        lock = settings;
      } else {
        running.add(
            plugin.getClass() == BlockAttackInnerInterceptor.class ? new BlockAttack() : plugin);
      }
    }
    return new PluginSettings(new Plugins(running, grammar, !exact), paging, lock);
  }

  private static boolean needsJdbc(@Nullable Class<?> type) {
    return type != null
        && (NEED_JDBC.contains(type.getSimpleName()) || needsJdbc(type.getSuperclass()));
  }

  private static ConfigurationException refused(Object plugin, String reason) {
    return new ConfigurationException(
        Origin.of("plugin"), plugin.getClass().getName() + " " + reason, null);
  }
}
