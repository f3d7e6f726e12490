package io.github.petrel.core.internal.call;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.PlanningFailures;
import io.github.petrel.core.internal.statement.ReturnShape;
import io.github.petrel.core.internal.value.BadInputException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.ibatis.annotations.MapKey;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** Turns a statement's objects or count into what its method returns. */
final class Results {
  private final ReturnShape shape;
  private final Configuration configuration;
  private final String mapKey;

  /** Where the argument is that names the class of the results; -1 if there is none. */
  private final int namedClass;

  Results(Method method, ReturnShape declared, MappedStatement statement) {
    boolean oneArray =
        declared.form() == ReturnShape.Form.ARRAY
            && statement.getResultMaps().get(0).getType() == declared.value();
    boolean eachByte =
        declared.value() == byte[].class
            && Set.of(byte.class, Byte.class).contains(statement.getResultMaps().get(0).getType());
    this.shape =
        oneArray
            ? new ReturnShape(ReturnShape.Form.ONE, declared.value(), declared.value())
            : eachByte
                ? new ReturnShape(ReturnShape.Form.ARRAY, byte[].class, byte.class)
                : declared;
    this.configuration = statement.getConfiguration();
    MapKey key = method.getAnnotation(MapKey.class);
    this.mapKey = key == null ? "" : key.value();
    this.namedClass = namedClass(method);
  }

  /** Finds the first parameter of {@code <T> Future<List<T>> find(Class<T> type, ...)}. */
  private static int namedClass(Method method) {
    Type result = method.getGenericReturnType();
    while (result instanceof ParameterizedType generic) {
      result = generic.getActualTypeArguments()[generic.getActualTypeArguments().length - 1];
    }
    Type[] parameters = method.getGenericParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i] instanceof ParameterizedType type
          && type.getRawType() == Class.class
          && type.getActualTypeArguments()[0].equals(result)) {
        return i;
      }
    }
    return -1;
  }

  /** A library's interceptor gives such a method its result type, and may be missing. */
  private void checkNamedClass(
      MapperCall call, @Nullable Object[] arguments, @Nullable Object object) {
    if (object == null || namedClass < 0 || !(arguments[namedClass] instanceof Class<?> named)) {
      return;
    }
    Class<?> wanted =
        shape.element() == Object.class
            ? MethodType.methodType(named).wrap().returnType()
            : shape.element();
    if (!wanted.isInstance(object)) {
      throw new MappingException(
          call.origin(),
          "the statement gives a %s, but the call asks for a %s; a library that sets the result type, such as mybatis-plus-join, needs its Interceptor and petrel-blocking"
              .formatted(object.getClass().getName(), wanted.getName()),
          null);
    }
  }

  static Function<Integer, @Nullable Object> ofCount(ReturnShape shape) {
    Class<?> type = shape.form() == ReturnShape.Form.STREAM ? Object.class : shape.value();
    if (type == Integer.class) {
      return count -> count;
    }
    if (type == Long.class) {
      return Integer::longValue;
    }
    if (type == Boolean.class) {
      return count -> count > 0;
    }
    if (type == Void.class) {
      return count -> null;
    }
    throw new BadInputException(
        "unsupported return type: a write gives a Future or Uni of Integer, Long, Boolean or Void");
  }

  /** Whether the method takes one object, through {@link #ofOne}. */
  boolean single() {
    return shape.form() == ReturnShape.Form.ONE || shape.form() == ReturnShape.Form.OPTIONAL;
  }

  @Nullable Object ofOne(MapperCall call, @Nullable Object[] arguments, @Nullable Object object) {
    checkNamedClass(call, arguments, object);
    // A future would hand an object of the wrong type on, to fail far from its cause.
    if (object != null && !shape.element().isInstance(object)) {
      throw new MappingException(
          call.origin(),
          "the statement gives a "
              + object.getClass().getName()
              + ", but the method declares a "
              + shape.element().getName(),
          null);
    }
    return shape.form() == ReturnShape.Form.OPTIONAL ? Optional.ofNullable(object) : object;
  }

  Function<List<Object>, @Nullable Object> of(MapperCall call, @Nullable Object[] arguments) {
    RowBounds bounds = first(arguments, RowBounds.class);
    IPage<?> page = first(arguments, IPage.class);
    if (page == null && shape.form() == ReturnShape.Form.PAGE) {
      throw new BadInputException("the page is null");
    }
    return objects -> {
      try {
        checkNamedClass(call, arguments, objects.isEmpty() ? null : objects.get(0));
        return convert(bounds == null ? objects : within(bounds, objects), page);
      } catch (RuntimeException e) {
        throw PlanningFailures.of(call.caller(), e);
      }
    };
  }

  private @Nullable Object convert(List<Object> objects, @Nullable IPage<?> page) {
    return switch (shape.form()) {
      case NOTHING, STREAM, ONE, OPTIONAL -> null;

      case COLLECTION -> shape.value().isInstance(objects) ? objects : collection(objects);
      case ARRAY -> array(objects);
      case KEYED -> keyed(objects);
      case PAGE -> filled(Objects.requireNonNull(page), objects);
    };
  }

  private Object collection(List<Object> objects) {
    Object collection = configuration.getObjectFactory().create(shape.value());
    configuration.newMetaObject(collection).addAll(objects);
    return collection;
  }

  private Object array(List<Object> objects) {
    Object array = Array.newInstance(shape.element(), objects.size());
    for (int i = 0; i < objects.size(); i++) {
      Array.set(array, i, objects.get(i));
    }
    return array;
  }

  @SuppressWarnings("unchecked") // The map is new and empty.
  private Object keyed(List<Object> objects) {
    Map<Object, Object> map =
        (Map<Object, Object>) configuration.getObjectFactory().create(shape.value());
    objects.forEach(
        object -> map.put(configuration.newMetaObject(object).getValue(mapKey), object));
    return map;
  }

  @SuppressWarnings("unchecked") // As in stock, the page takes whatever the statement gives.
  private static Object filled(IPage<?> page, List<Object> objects) {
    ((IPage<Object>) page).setRecords(objects);
    return page;
  }

  private static List<Object> within(RowBounds bounds, List<Object> objects) {
    return objects.stream()
        .skip(Math.max(0, bounds.getOffset()))
        .limit(Math.max(0, bounds.getLimit()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static <T> @Nullable T first(@Nullable Object[] arguments, Class<T> type) {
    for (Object argument : arguments) {
      if (type.isInstance(argument)) {
        return type.cast(argument);
      }
    }
    return null;
  }
}
