package io.github.petrel.spring.internal.mapper;

import io.github.petrel.FutureSql;
import io.github.petrel.UniSql;
import io.github.petrel.spring.internal.source.Source;
import io.github.petrel.spring.internal.source.SourceRegistry;
import io.github.petrel.spring.internal.transaction.CallbackScope;
import io.github.petrel.spring.internal.transaction.StatementCheck;
import io.smallrye.mutiny.Context;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.mybatis.spring.mapper.MapperFactoryBean;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Gives the mapper beans' async methods what blocking ones get from their session template. */
public final class AsyncMappers implements BeanPostProcessor {
  private static final Set<Class<?>> ASYNC = Set.of(Future.class, Uni.class, Multi.class);

  private final ConfigurableListableBeanFactory beans;
  private final SourceRegistry sources;

  public AsyncMappers(ConfigurableListableBeanFactory beans, SourceRegistry sources) {
    this.beans = beans;
    this.sources = sources;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    for (Source source : sources.started()) {
      Class<?> type = typeIn(source, bean, name);
      if (type != null
          && Stream.of(type.getMethods()).map(Method::getReturnType).anyMatch(ASYNC::contains)) {
        ProxyFactory proxy = new ProxyFactory(bean);
        proxy.addAdvice((MethodInterceptor) call -> invoke(source, call));
        return proxy.getProxy(type.getClassLoader());
      }
    }
    return bean;
  }

  /** The bean's interface, if it is a mapper of this source. */
  private @Nullable Class<?> typeIn(Source source, Object bean, String name) {
    if (bean instanceof FutureSql || bean instanceof UniSql) {
      Class<?> type = bean instanceof FutureSql ? FutureSql.class : UniSql.class;
      return name.equals(SourceRegistry.beanName(source.name(), type.getSimpleName()))
          ? type
          : null;
    }
    Class<?> type = MapperBeans.mapperOf(beans, name);
    return type != null
            && type.isInstance(bean)
            && source
                .sessions()
                .equals(beans.getBean("&" + name, MapperFactoryBean.class).getSqlSessionFactory())
        ? type
        : null;
  }

  private static @Nullable Object invoke(Source source, MethodInvocation call) throws Throwable {
    Class<?> type = call.getMethod().getReturnType();
    if (!ASYNC.contains(type)) {
      return call.proceed();
    }
    try {
      if (type == Future.class) {
        source.check();
      } else {
        StatementCheck.onAnyThread(source);
      }
    } catch (RuntimeException refusal) {
      return type == Future.class
          ? Future.failedFuture(refusal)
          : type == Uni.class
              ? Uni.createFrom().failure(refusal)
              : Multi.createFrom().failure(refusal);
    }
    Object result = call.proceed();
    if (result instanceof Future<?> future) {
      return CallbackScope.around(
          future.recover(error -> Future.failedFuture(source.translate(error))));
    }
    Consumer<Context> check = StatementCheck.ofSubscription(source, call.getMethod());
    if (result instanceof Uni<?> uni) {
      Uni<?> watched =
          check == null ? uni : uni.withContext((same, shared) -> checked(same, shared, check));
      return CallbackScope.around(watched.onFailure().transform(source::translate));
    }
    if (result instanceof Multi<?> multi) {
      Multi<?> watched =
          check == null ? multi : multi.withContext((same, shared) -> checked(same, shared, check));
      return watched.onFailure().transform(source::translate);
    }
    return result;
  }

  private static <R> R checked(R result, Context shared, Consumer<Context> check) {
    check.accept(shared);
    return result;
  }
}
