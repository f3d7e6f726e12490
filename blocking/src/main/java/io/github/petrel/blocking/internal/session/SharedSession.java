package io.github.petrel.blocking.internal.session;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.reflection.ExceptionUtil;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.jspecify.annotations.Nullable;

/** The session behind thread-safe mappers. As under Spring, each call gets a session of its own. */
public final class SharedSession implements InvocationHandler {
  private static final Class<?>[] INTERFACES = {View.class};

  private final SessionFactory factory;

  /** What its proxy implements. */
  public interface View extends SqlSession, RoutedSession {
    /** MyBatis-Plus looks for this property, and runs batch methods on what it finds. */
    SqlSessionFactory getSqlSessionFactory();
  }

  private SharedSession(SessionFactory factory) {
    this.factory = factory;
  }

  static SqlSession of(SessionFactory factory) {
    return (SqlSession)
        Proxy.newProxyInstance(View.class.getClassLoader(), INTERFACES, new SharedSession(factory));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
    return switch (method.getName()) {
      case "getConfiguration" -> factory.getConfiguration();
      case "getSqlSessionFactory" -> factory;
      case "gateway" -> factory.gateway();
      case "getMapper" ->
          factory
              .getConfiguration()
              .getMapper((Class<?>) Objects.requireNonNull(arguments)[0], (SqlSession) proxy);
      case "equals" -> proxy == Objects.requireNonNull(arguments)[0];
      case "hashCode" -> System.identityHashCode(proxy);
      case "toString" -> "Petrel's shared session";
      case "commit", "rollback", "close" ->
          throw new UnsupportedOperationException(
              "a shared session cannot "
                  + method.getName()
                  + "; use a transaction, or open a session of your own");
      default -> factory.gateway().<@Nullable Object>withState(() -> once(method, arguments));
    };
  }

  private @Nullable Object once(Method method, Object @Nullable [] arguments) {
    SqlSession session = factory.forOneCall();
    Object result = null;
    try {
      result = method.invoke(session, arguments);
      return result;
    } catch (ReflectiveOperationException e) {
      Throwable thrown = ExceptionUtil.unwrapThrowable(e);
      if (thrown instanceof Error fatal) {
        throw fatal;
      }
      throw factory.translate(
          thrown instanceof RuntimeException own ? own : new PersistenceException(thrown));
    } finally {
      // A cursor needs its session for nested selects, and gives its connection back itself.
      if (!(result instanceof Cursor)) {
        session.close();
      }
    }
  }
}
