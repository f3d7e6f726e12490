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
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The user's plugins, sorted into those that run and those that only carry settings.
 *
 * @param paging a default one if the user gave none
 * @param needSession whether a plugin runs queries of its own
 * @param absorbed the interceptors whose plugins these are
 */
public record PluginSettings(
    Plugins plugins,
    PaginationInnerInterceptor paging,
    @Nullable OptimisticLockerInnerInterceptor lock,
    boolean needSession,
    List<Interceptor> absorbed) {

  private static final Set<String> NEED_JDBC =
      Set.of("IllegalSQLInnerInterceptor", "DataChangeRecorderInnerInterceptor");

  /** Takes the builder's plugins, after those of a {@code MybatisPlusInterceptor}. */
  public static PluginSettings of(
      Configuration configuration,
      List<InnerInterceptor> given,
      Grammar grammar,
      boolean exact,
      boolean sessions) {
    List<InnerInterceptor> all = new ArrayList<>();
    List<Interceptor> absorbed = new ArrayList<>();
    for (Interceptor outer : configuration.getInterceptors()) {
      if (outer instanceof MybatisPlusInterceptor stock && !(sessions && interceptsItself(stock))) {
        all.addAll(stock.getInterceptors());
        absorbed.add(stock);
      } else if (!sessions) {
        throw refused(outer, "is a plain MyBatis Interceptor");
      }
    }
    all.addAll(given);
    boolean needSession = all.stream().anyMatch(plugin -> needsJdbc(plugin.getClass()));
    List<InnerInterceptor> running = new ArrayList<>();
    PaginationInnerInterceptor paging = new PaginationInnerInterceptor();
    OptimisticLockerInnerInterceptor lock = null;
    for (InnerInterceptor plugin : all) {
      if (!sessions && needsJdbc(plugin.getClass())) {
        throw refused(plugin, "runs its own queries over a JDBC connection");
      } else if (plugin instanceof PaginationInnerInterceptor settings) {
        paging = settings;
      } else if (plugin instanceof OptimisticLockerInnerInterceptor settings) {
        lock = settings;
      } else {
        running.add(
            plugin.getClass() == BlockAttackInnerInterceptor.class ? new BlockAttack() : plugin);
      }
    }
    return new PluginSettings(
        new Plugins(running, grammar, !exact), paging, lock, needSession, absorbed);
  }

  private static boolean interceptsItself(MybatisPlusInterceptor interceptor) {
    return Arrays.stream(interceptor.getClass().getMethods())
        .anyMatch(
            method ->
                method.getName().equals("intercept")
                    && method.getDeclaringClass() != MybatisPlusInterceptor.class);
  }

  private static boolean needsJdbc(@Nullable Class<?> type) {
    return type != null
        && (NEED_JDBC.contains(type.getSimpleName()) || needsJdbc(type.getSuperclass()));
  }

  private static ConfigurationException refused(Object plugin, String reason) {
    return new ConfigurationException(
        Origin.of("plugin"),
        plugin.getClass().getName()
            + " "
            + reason
            + ", which needs petrel-blocking on the class path",
        null);
  }
}
