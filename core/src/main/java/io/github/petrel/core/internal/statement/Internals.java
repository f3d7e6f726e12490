package io.github.petrel.core.internal.statement;

import io.github.petrel.core.internal.value.BadInputException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reaches the private members that MyBatis and MyBatis-Plus offer no other way to. */
public final class Internals {
  private Internals() {}

  public static Field field(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw unsupported(owner, name, e);
    }
  }

  public static Method method(Class<?> owner, String name, Class<?>... parameters) {
    try {
      Method method = owner.getDeclaredMethod(name, parameters);
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      throw unsupported(owner, name, e);
    }
  }

  public static @Nullable Object get(Field field, Object target) {
    try {
      return field.get(target);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The value of a field that is never null. */
  public static <T> T get(Class<?> owner, String name, Object target, Class<T> type) {
    return type.cast(Objects.requireNonNull(get(field(owner, name), target)));
  }

  public static void set(Field field, Object target, @Nullable Object value) {
    try {
      field.set(target, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Calls the method, and throws what it throws. */
  public static @Nullable Object call(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }

  private static BadInputException unsupported(Class<?> owner, String name, Exception cause) {
    return new BadInputException(
        owner.getName() + " has no " + name + "; use the MyBatis-Plus version of petrel-bom",
        cause);
  }
}
