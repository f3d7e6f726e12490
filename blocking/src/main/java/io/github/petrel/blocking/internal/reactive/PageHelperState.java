package io.github.petrel.blocking.internal.reactive;

import io.github.petrel.blocking.internal.executor.Interceptors;
import io.github.petrel.core.internal.statement.Internals;
import io.github.petrel.core.internal.value.BadInputException;
import org.apache.ibatis.plugin.Interceptor;

/**
 * Moves the page of {@code PageHelper.startPage} from the caller's thread to the worker's. Left
 * behind, it would page nothing, and later another caller's select.
 */
final class PageHelperState {
  private static final String INTERCEPTOR = "com.github.pagehelper.PageInterceptor";

  private PageHelperState() {}

  /** Takes this thread's page, and gives what sets it on another. */
  @SuppressWarnings("unchecked") // Only what came out of it goes back in.
  static Runnable take(Interceptors.Chain chain) {
    for (Interceptor interceptor : chain.running()) {
      for (Class<?> type = interceptor.getClass(); type != null; type = type.getSuperclass()) {
        if (type.getName().equals(INTERCEPTOR)) {
          Class<?> holder = holder(type.getClassLoader());
          ThreadLocal<Object> local =
              Internals.get(holder, "LOCAL_PAGE", holder, ThreadLocal.class);
          Object page = local.get();
          local.remove();
          return () -> local.set(page);
        }
      }
    }
    return () -> {};
  }

  private static Class<?> holder(ClassLoader loader) {
    try {
      return Class.forName("com.github.pagehelper.page.PageMethod", true, loader);
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "this version of PageHelper does not work with reactive mappers", e);
    }
  }
}
