package io.github.petrel.blocking.internal.session;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.override.MybatisMapperProxy;
import com.baomidou.mybatisplus.core.toolkit.MybatisUtils;
import io.github.petrel.core.internal.call.MapperModel;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.session.SqlSession;
import org.jspecify.annotations.Nullable;

/**
 * Stock's mapper proxy, which MyBatis-Plus's helpers expect to find. It adds methods that return an
 * async type, and keeps two kinds of default method from losing data.
 */
@SuppressWarnings("serial") // As stock's, it is Serializable in name only.
public final class MapperHandler<T> extends MybatisMapperProxy<T> {
  private final RoutedSession route;
  private final MapperModel model;

  @SuppressWarnings({"unchecked", "rawtypes"}) // The class of the map's values is not visible.
  MapperHandler(
      SqlSession session,
      RoutedSession route,
      MapperModel model,
      Class<T> type,
      Map<Method, Object> methods) {
    super(session, type, (Map) methods);
    this.route = route;
    this.model = model;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (model.operations().containsKey(method)) {
      return route.gateway().asyncMethods(model).invoke(proxy, method, arguments);
    }
    if (method.getDeclaringClass() == BaseMapper.class && arguments != null) {
      if (arguments[0] == null && method.getName().equals("deleteByMap")) {
        throw new PersistenceException(
            model.type().getSimpleName() + ".deleteByMap: the map of columns is null");
      }
      if (isBatch(method)
          && arguments[0] instanceof Collection<?> entities
          && !entities.isEmpty()
          && MybatisUtils.getSqlSessionFactory(getSqlSession()) instanceof SessionFactory factory) {
        getSqlSession().flushStatements();
        return factory.<@Nullable Object>atomically(() -> batch(proxy, method, arguments));
      }
    }
    return super.invoke(proxy, method, arguments);
  }

  /** The forms without a size only call those with one. */
  private static boolean isBatch(Method method) {
    Class<?>[] parameters = method.getParameterTypes();
    return parameters[0] == Collection.class
        && parameters[parameters.length - 1] == int.class
        && !(method.getName().equals("insertOrUpdate") && parameters.length == 2);
  }

  private @Nullable Object batch(Object proxy, Method method, Object[] arguments) {
    try {
      return super.invoke(proxy, method, arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      throw new PersistenceException(checked);
    }
  }
}
