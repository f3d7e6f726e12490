package io.github.petrel.internal.config;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.type.TypeException;
import org.jspecify.annotations.Nullable;

/** Sets MyBatis's and MyBatis-Plus's settings by name, so that none has to be listed here. */
final class Setters {
  private Setters() {}

  /** The change that the keys directly below the prefix ask for. Unknown keys stay unread. */
  static <B> Consumer<B> of(Class<B> bean, ConfigKeys keys, String prefix) {
    List<Consumer<B>> changes = new ArrayList<>();
    for (String key : keys.unreadBelow(prefix)) {
      int dot = key.lastIndexOf('.');
      Method setter = find(bean, key.substring(dot + 1));
      if (setter != null
          && ConfigKeys.canonical(key.substring(0, dot)).equals(ConfigKeys.canonical(prefix))) {
        keys.ifPresent(key, value -> changes.add(change(setter, value)));
      }
    }
    return target -> changes.forEach(change -> change.accept(target));
  }

  static @Nullable Method find(Class<?> bean, String name) {
    for (Method method : bean.getMethods()) {
      if (method.getParameterCount() == 1
          && method.getName().equalsIgnoreCase("set" + ConfigKeys.canonical(name))) {
        return method;
      }
    }
    return null;
  }

  static <B> Consumer<B> change(Method setter, ConfigValue value) {
    if (value.text().isEmpty()) {
      return unused -> {}; // "key=" in a properties file is YAML's "key:"
    }
    Object argument = convert(value, setter.getGenericParameterTypes()[0]);
    return target -> {
      try {
        setter.invoke(target, argument);
      } catch (ReflectiveOperationException e) {
        throw failed(value, e);
      }
    };
  }

  private static Object convert(ConfigValue value, Type type) {
    Class<?> raw = raw(type);
    if (raw == String.class) {
      return value.text();
    } else if (raw == boolean.class || raw == Boolean.class) {
      return value.flag();
    } else if (raw == Integer.class) {
      return value.integer();
    } else if (raw == Long.class) {
      return (long) value.integer();
    } else if (raw.isEnum()) {
      return value.oneOf(raw.getEnumConstants());
    } else if (!(type instanceof ParameterizedType generic)) {
      return instance(value, raw);
    } else if (raw == Class.class) {
      return type(value, raw(generic.getActualTypeArguments()[0]));
    } else {
      List<Object> items = new ArrayList<>();
      for (String item : value.list()) {
        items.add(convert(new ConfigValue(value.key(), item), generic.getActualTypeArguments()[0]));
      }
      return raw == Set.class ? new LinkedHashSet<>(items) : items;
    }
  }

  /** The class with this name, or with a built-in alias such as {@code STDOUT_LOGGING}. */
  static <T> Class<? extends T> type(ConfigValue value, Class<T> bound) {
    try {
      return new Configuration()
          .getTypeAliasRegistry()
          .resolveAlias(value.text())
          .asSubclass(bound);
    } catch (TypeException | ClassCastException | LinkageError e) {
      throw value.mustBe(
          bound == Object.class
              ? "the name of a class on the class path"
              : "the name of a " + bound.getSimpleName() + " class on the class path");
    }
  }

  static <T> T instance(ConfigValue value, Class<T> bound) {
    try {
      return type(value, bound).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw failed(value, e);
    }
  }

  private static RuntimeException failed(ConfigValue value, ReflectiveOperationException e) {
    Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
    return Discovery.mistake(value.key(), "cannot use " + value.text() + ": " + cause, cause);
  }

  private static Class<?> raw(Type type) {
    if (type instanceof WildcardType wildcard) {
      return raw(wildcard.getUpperBounds()[0]);
    }
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }
}
