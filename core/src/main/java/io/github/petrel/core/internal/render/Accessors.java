package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.toolkit.LambdaUtils;
import com.baomidou.mybatisplus.core.toolkit.support.LambdaMeta;
import com.baomidou.mybatisplus.core.toolkit.support.SFunction;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has a wrapper take {@code Rec::name} as it takes {@code Bean::getName}. */
public final class Accessors {
  /** A method reference has a class of its own, so one look at it is enough. */
  private static final ClassValue<AtomicReference<@Nullable Optional<Getter>>> KNOWN =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable Optional<Getter>> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  private Accessors() {}

  /** The column itself, unless it is a record's accessor. */
  @SuppressWarnings("unchecked") // A wrapper never calls it.
  public static <C> C asGetter(C column) {
    if (!(column instanceof SFunction<?, ?> function) || !function.getClass().isSynthetic()) {
      return column;
    }
    AtomicReference<@Nullable Optional<Getter>> known = KNOWN.get(function.getClass());
    Optional<Getter> getter = known.get();
    if (getter == null) {
      getter = getter(function);
      known.set(getter);
    }
    return getter.isPresent() ? (C) getter.get() : column;
  }

  /** Whether it is a lambda, which names no property. */
  public static boolean isLambda(Object column) {
    return column instanceof SFunction<?, ?> function
        && LambdaUtils.extract(function).getImplMethodName().startsWith("lambda$");
  }

  private static Optional<Getter> getter(SFunction<?, ?> function) {
    LambdaMeta method = LambdaUtils.extract(function);
    Class<?> owner = method.getInstantiatedClass();
    return Stream.ofNullable(owner.getRecordComponents())
        .flatMap(Arrays::stream)
        .map(RecordComponent::getName)
        .filter(method.getImplMethodName()::equals)
        .map(name -> new Getter(owner.getName().replace('.', '/'), name))
        .findAny();
  }

  /** MyBatis-Plus asks a method reference for its name by serializing it. */
  private record Getter(String owner, String property) implements SFunction<Object, Object> {
    @Override
    public Object apply(Object entity) {
      throw new UnsupportedOperationException("it only names " + property);
    }

    private Object writeReplace() {
      return new SerializedLambda(
          Getter.class,
          "",
          "",
          "",
          0,
          owner,
          "get" + property,
          "",
          "(L" + owner + ";)Ljava/lang/Object;",
          new Object[0]);
    }
  }
}
