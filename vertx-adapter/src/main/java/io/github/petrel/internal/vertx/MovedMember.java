package io.github.petrel.internal.vertx;

import io.vertx.sqlclient.SqlConnection;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method or constructor of the SQL client's inner classes, found by name. These classes are in
 * other packages in 4.5, 5.0 and 5.2, and one jar serves both of the latter.
 */
final class MovedMember {
  private static final List<String> PACKAGES =
      List.of(
          "spi.protocol",
          "spi.connection",
          "codec",
          "spi",
          "internal.command",
          "internal",
          "impl.command",
          "impl");

  private final Executable member;

  private MovedMember(Executable member) {
    member.setAccessible(true);
    this.member = member;
  }

  static Class<?> type(String name) {
    for (String place : PACKAGES) {
      try {
        return Class.forName(
            "io.vertx.sqlclient." + place + "." + name,
            false,
            SqlConnection.class.getClassLoader());
      } catch (ClassNotFoundException inAnotherPackage) {
        // The next one is tried.
      }
    }
    throw missing(name);
  }

  static MovedMember constructor(Class<?> type, int parameters) {
    return find(
        Arrays.stream(type.getDeclaredConstructors()),
        found -> found.getParameterCount() == parameters,
        type.getSimpleName() + "'s constructor");
  }

  /** The method with these parameters, where null stands for any type. */
  static MovedMember method(Class<?> type, String name, @Nullable Class<?>... parameters) {
    return find(
        Stream.of(type.getDeclaredMethods(), type.getMethods()).flatMap(Arrays::stream),
        found -> found.getName().equals(name) && takes(found, parameters),
        type.getSimpleName() + "." + name);
  }

  /** The method with this many parameters. */
  static MovedMember method(Class<?> type, String name, int parameters) {
    return method(type, name, new Class<?>[parameters]);
  }

  /** Calls a constructor or a static method. */
  Object make(@Nullable Object... arguments) {
    return on(member, arguments);
  }

  /** Gives null where the method does. */
  Object on(Object target, @Nullable Object... arguments) {
    try {
      return member instanceof Method method
          ? method.invoke(target, arguments)
          : ((Constructor<?>) member).newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(member.toString(), e);
    }
  }

  Class<?> returnType() {
    return ((Method) member).getReturnType();
  }

  static LinkageError missing(String what) {
    return new LinkageError("the Vert.x SQL client lacks " + what);
  }

  private static boolean takes(Executable member, @Nullable Class<?>[] wanted) {
    Class<?>[] declared = member.getParameterTypes();
    boolean same = declared.length == wanted.length;
    for (int i = 0; same && i < wanted.length; i++) {
      Class<?> type = wanted[i];
      same = type == null || type.isAssignableFrom(declared[i]);
    }
    return same;
  }

  private static MovedMember find(
      Stream<? extends Executable> members, Predicate<Executable> test, String what) {
    return new MovedMember(members.filter(test).findFirst().orElseThrow(() -> missing(what)));
  }
}
