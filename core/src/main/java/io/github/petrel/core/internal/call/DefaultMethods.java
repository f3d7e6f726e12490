package io.github.petrel.core.internal.call;

import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import io.github.petrel.core.internal.plugin.IgnoreSwitch;
import io.github.petrel.core.internal.step.Operation;
import io.github.petrel.core.internal.value.BadInputException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;

/** Runs a mapper's default methods, as stock does, under their {@code @InterceptorIgnore}. */
final class DefaultMethods {
  private DefaultMethods() {}

  static Operation.Body of(Class<?> mapper, Method method) {
    MethodHandle body = handle(method);
    if (method.isBridge()) {
      return (proxy, arguments) -> body.invoke(proxy, arguments);
    }
    IgnoreStrategy own = IgnoreSwitch.of(mapper, method);
    return (proxy, arguments) -> {
      if (InterceptorIgnoreHelper.hasIgnoreStrategy()) {
        return body.invoke(proxy, arguments);
      }
      IgnoreSwitch.swap(own);
      try {
        return body.invoke(proxy, arguments);
      } finally {
        IgnoreSwitch.swap(null);
      }
    };
  }

  private static MethodHandle handle(Method method) {
    Class<?> owner = method.getDeclaringClass();
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .unreflectSpecial(method, owner)
          .asFixedArity()
          .asSpreader(Object[].class, method.getParameterCount())
          .asType(MethodType.methodType(Object.class, Object.class, Object[].class));
    } catch (IllegalAccessException e) {
      throw new BadInputException(
          "the default method cannot be called; open its package to Petrel", e);
    }
  }
}
