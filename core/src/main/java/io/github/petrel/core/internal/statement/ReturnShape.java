package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.metadata.IPage;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.apache.ibatis.annotations.MapKey;
import org.apache.ibatis.reflection.TypeParameterResolver;
import org.jspecify.annotations.Nullable;

/**
 * What a mapper method's return type asks for.
 *
 * @param value the type inside the future or stream
 * @param element what one row becomes
 */
public record ReturnShape(Form form, Class<?> value, Class<?> element) {
  /** How rows are handed over. */
  public enum Form {
    NOTHING,
    ONE,
    OPTIONAL,
    COLLECTION,
    ARRAY,
    KEYED,
    PAGE,
    STREAM
  }

  /** Null if the method does not return one of the API's async types. */
  public static @Nullable ReturnShape of(Method method, Class<?> mapper, LoaderSettings.Api api) {
    boolean stream = api.streams().contains(method.getReturnType());
    if (!stream && !api.singles().contains(method.getReturnType())) {
      return null;
    }
    Type inner = argument(TypeParameterResolver.resolveReturnType(method, mapper), 0);
    if (inner == Object.class) {
      // A method's own type variable, of which the resolver may have lost the bound.
      inner = argument(method.getGenericReturnType(), 0);
    }
    Class<?> value = erase(inner);
    if (stream) {
      return new ReturnShape(Form.STREAM, value, value);
    }
    if (Collection.class.isAssignableFrom(value)) {
      return new ReturnShape(Form.COLLECTION, value, erase(argument(inner, 0)));
    }
    if (IPage.class.isAssignableFrom(value)) {
      return new ReturnShape(Form.PAGE, value, erase(argument(inner, 0)));
    }
    if (value == Optional.class) {
      return new ReturnShape(Form.OPTIONAL, value, erase(argument(inner, 0)));
    }
    if (Map.class.isAssignableFrom(value) && method.isAnnotationPresent(MapKey.class)) {
      return new ReturnShape(Form.KEYED, value, erase(argument(inner, 1)));
    }
    if (value.isArray() && value != byte[].class) {
      return new ReturnShape(Form.ARRAY, value, value.getComponentType());
    }
    // A select for its effect still has rows, and any row can be an Object.
    return value == Void.class
        ? new ReturnShape(Form.NOTHING, value, Object.class)
        : new ReturnShape(Form.ONE, value, value);
  }

  /** The class that a type stands for at run time. */
  public static Class<?> erase(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    }
    if (type instanceof ParameterizedType generic) {
      return erase(generic.getRawType());
    }
    if (type instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    }
    return erase(bound(type));
  }

  private static Type argument(Type type, int index) {
    if (type instanceof WildcardType || type instanceof TypeVariable) {
      return argument(bound(type), index);
    }
    return type instanceof ParameterizedType generic
            && index < generic.getActualTypeArguments().length
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }

  private static Type bound(Type type) {
    return type instanceof WildcardType wildcard
        ? wildcard.getUpperBounds()[0]
        : ((TypeVariable<?>) type).getBounds()[0];
  }
}
