package io.github.petrel.core.internal.render;

import java.util.Map;
import org.apache.ibatis.binding.MapperMethod.ParamMap;
import org.jspecify.annotations.Nullable;

/** The named parameter objects that MyBatis would make for {@code BaseMapper}'s methods. */
public final class Arguments {
  private Arguments() {}

  public static Map<String, @Nullable Object> of(String name, @Nullable Object value) {
    Map<String, @Nullable Object> named = new ParamMap<>();
    named.put(name, value);
    named.put("param1", value);
    return named;
  }

  public static Map<String, @Nullable Object> of(
      String name, @Nullable Object value, String secondName, @Nullable Object second) {
    Map<String, @Nullable Object> named = of(name, value);
    named.put(secondName, second);
    named.put("param2", second);
    return named;
  }

  /** The argument or null; MyBatis's map throws for a name that it does not have. */
  public static @Nullable Object get(@Nullable Object parameter, String name) {
    return parameter instanceof Map<?, ?> named ? named.getOrDefault(name, null) : null;
  }

  /** The parameter with another entity, under each of its names. */
  public static Object replace(Object parameter, Object entity, Object other) {
    if (parameter == entity) {
      return other;
    }
    named(parameter).replaceAll((name, argument) -> argument == entity ? other : argument);
    return parameter;
  }

  @SuppressWarnings("unchecked") // MyBatis's parameter maps have names for keys.
  static Map<String, @Nullable Object> named(Object parameter) {
    return (Map<String, @Nullable Object>) parameter;
  }
}
