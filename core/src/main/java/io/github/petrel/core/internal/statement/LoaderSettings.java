package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.value.ValueRules;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that core needs to load mappers.
 *
 * @param xml mapper files besides those that lie beside their interface
 * @param configuration applied first, in order
 * @param globalConfig applied next, in order
 * @param tenantColumn null unless tenancy is on
 * @param propagates whether all of a call's code runs with its caller's request state
 */
public record LoaderSettings(
    Server server,
    ValueRules rules,
    Api api,
    List<Class<?>> mappers,
    List<URL> xml,
    List<Consumer<MybatisConfiguration>> configuration,
    List<Consumer<GlobalConfig>> globalConfig,
    List<InnerInterceptor> plugins,
    @Nullable String tenantColumn,
    List<String> sharedTables,
    boolean propagates) {

  /**
   * The adapter's types, which core knows only by their role.
   *
   * @param singles return types that carry one value
   * @param streams return types that carry many
   * @param crudMappers the interfaces with {@code BaseMapper}'s methods
   * @param sqlRunners the interfaces for ad-hoc SQL
   * @param sessions whether MyBatis's own sessions are there, for blocking calls and interceptors
   */
  public record Api(
      Set<Class<?>> singles,
      Set<Class<?>> streams,
      Set<Class<?>> crudMappers,
      Set<Class<?>> sqlRunners,
      boolean sessions) {

    /** Whether the method is left to a session. A reactive base mapper's subtypes have none. */
    public boolean blocks(Class<?> mapper, Method method) {
      Class<?>[] parameters = method.getParameterTypes();
      boolean suspends =
          parameters.length > 0
              && parameters[parameters.length - 1]
                  .getName()
                  .equals("kotlin.coroutines.Continuation");
      return sessions
          && !suspends
          && !singles.contains(method.getReturnType())
          && !streams.contains(method.getReturnType())
          && crudMappers.stream().noneMatch(base -> base.isAssignableFrom(mapper));
    }

    /** Whether any abstract method {@link #blocks(Class, Method)}. */
    public boolean blocks(Class<?> mapper) {
      return sessions
          && Arrays.stream(mapper.getMethods())
              .anyMatch(
                  method -> Modifier.isAbstract(method.getModifiers()) && blocks(mapper, method));
    }
  }
}
