package io.github.petrel.core.internal.rows;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.ibatis.reflection.Reflector;
import org.apache.ibatis.reflection.invoker.Invoker;
import org.apache.ibatis.reflection.invoker.MethodInvoker;
import org.apache.ibatis.reflection.invoker.SetFieldInvoker;
import org.apache.ibatis.reflection.property.PropertyNamer;
import org.jspecify.annotations.Nullable;

/**
 * Joins a bean's constructor and setters in one method handle, which the JVM compiles as a whole,
 * much as it would the same calls written by hand.
 */
final class BeanAssembler {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final MethodType SET = methodType(void.class, Object.class, Object.class);
  private static final MethodType FILL = methodType(void.class, Object.class, Object[].class);

  private BeanAssembler() {}

  /** Null if a member cannot be reached, or it is not certain which one MyBatis would use. */
  static FlatReader.@Nullable Assembler of(
      Reflector bean, List<String> properties, boolean setNulls) {
    try {
      MethodHandle hasValue =
          MethodHandles.dropArguments(
              LOOKUP.findStatic(Objects.class, "nonNull", methodType(boolean.class, Object.class)),
              0,
              Object.class);
      List<MethodHandle> fills = new ArrayList<>();
      for (String property : properties) {
        MethodHandle set = setter(bean, property).asFixedArity().asType(SET);
        if (!setNulls || bean.getSetterType(property).isPrimitive()) {
          set = MethodHandles.guardWithTest(hasValue, set, MethodHandles.empty(SET));
        }
        MethodHandle value =
            MethodHandles.insertArguments(
                MethodHandles.arrayElementGetter(Object[].class), 1, fills.size());
        fills.add(MethodHandles.filterArguments(set, 1, value));
      }
      Constructor<?> constructor = bean.getType().getDeclaredConstructor();
      constructor.setAccessible(true);
      MethodHandle create =
          LOOKUP.unreflectConstructor(constructor).asType(methodType(Object.class));
      MethodHandle giveBean =
          MethodHandles.dropArguments(MethodHandles.identity(Object.class), 1, Object[].class);
      MethodHandle whole =
          MethodHandles.foldArguments(
              MethodHandles.foldArguments(giveBean, inOrder(fills)), create);
      return values -> (Object) whole.invokeExact(values);
    } catch (ReflectiveOperationException | RuntimeException leftToMyBatis) {
      return null;
    }
  }

  /** Gives each value to the constructor. Null if that cannot be reached. */
  static FlatReader.@Nullable Assembler of(Constructor<?> constructor) {
    try {
      constructor.setAccessible(true);
      MethodHandle create =
          LOOKUP
              .unreflectConstructor(constructor)
              .asFixedArity()
              .asSpreader(Object[].class, constructor.getParameterCount())
              .asType(methodType(Object.class, Object[].class));
      return values -> (Object) create.invokeExact(values);
    } catch (ReflectiveOperationException | RuntimeException leftToMyBatis) {
      return null;
    }
  }

  /** A balanced tree, since the compiler inlines only so deep. */
  private static MethodHandle inOrder(List<MethodHandle> fills) {
    if (fills.size() <= 1) {
      return fills.isEmpty() ? MethodHandles.empty(FILL) : fills.get(0);
    }
    int half = fills.size() / 2;
    return MethodHandles.foldArguments(
        inOrder(fills.subList(half, fills.size())), inOrder(fills.subList(0, half)));
  }

  /** A static member has another shape, and so fails the caller's {@code asType}. */
  private static MethodHandle setter(Reflector bean, String property)
      throws ReflectiveOperationException {
    Invoker invoker = bean.getSetInvoker(property);
    List<Method> methods = new ArrayList<>();
    for (Class<?> type = bean.getType(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (invoker.getClass() == SetFieldInvoker.class && field.getName().equals(property)) {
          field.setAccessible(true);
          return LOOKUP.unreflectSetter(field);
        }
      }
      for (Method method : type.getDeclaredMethods()) {
        if (!method.isBridge()
            && method.getParameterCount() == 1
            && method.getParameterTypes()[0] == invoker.getType()
            && PropertyNamer.isSetter(method.getName())
            && PropertyNamer.methodToProperty(method.getName()).equals(property)) {
          methods.add(method);
        }
      }
    }
    if (invoker.getClass() != MethodInvoker.class
        || methods.stream().map(Method::getName).distinct().count() != 1) {
      throw new NoSuchMethodException(property);
    }
    methods.get(0).setAccessible(true);
    return LOOKUP.unreflect(methods.get(0));
  }
}
