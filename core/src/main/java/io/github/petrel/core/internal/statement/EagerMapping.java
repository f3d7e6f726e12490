package io.github.petrel.core.internal.statement;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.apache.ibatis.executor.loader.ProxyFactory;
import org.apache.ibatis.executor.loader.ResultLoaderMap;
import org.apache.ibatis.reflection.factory.ObjectFactory;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Keeps lazy proxies out of reactive results, whose getters must not block. The object itself takes
 * the place of a proxy, and its nested selects run before the result is given.
 */
public final class EagerMapping implements ProxyFactory {
  private static final ThreadLocal<@Nullable Queue<ResultLoaderMap>> PENDING = new ThreadLocal<>();

  private final ProxyFactory lazy;

  EagerMapping(ProxyFactory lazy) {
    this.lazy = lazy;
  }

  /** Maps rows. */
  @FunctionalInterface
  public interface Mapping<T> {
    T run() throws SQLException;
  }

  /** Runs the mapping, and then all that it would have left for later. */
  public static <T> T of(Mapping<T> mapping) throws SQLException {
    Queue<ResultLoaderMap> outer = PENDING.get();
    Queue<ResultLoaderMap> pending = new ArrayDeque<>(0);
    PENDING.set(pending);
    try {
      T result = mapping.run();
      while (!pending.isEmpty()) {
        pending.remove().loadAll();
      }
      return result;
    } finally {
      PENDING.set(outer);
    }
  }

  @Override
  public Object createProxy(
      Object target,
      ResultLoaderMap loaders,
      Configuration configuration,
      ObjectFactory factory,
      List<Class<?>> types,
      List<Object> values) {
    Queue<ResultLoaderMap> pending = PENDING.get();
    if (pending == null) {
      return lazy.createProxy(target, loaders, configuration, factory, types, values);
    }
    pending.add(loaders);
    return target;
  }
}
