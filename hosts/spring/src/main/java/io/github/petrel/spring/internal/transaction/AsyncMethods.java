package io.github.petrel.spring.internal.transaction;

import io.github.petrel.internal.vertx.Contexts;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.streams.ReadStream;
import java.lang.reflect.Method;
import java.util.Objects;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.transaction.TransactionUsageException;
import org.springframework.transaction.interceptor.DelegatingTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ClassUtils;

/**
 * Spring's interceptor, but a transaction of a {@code Uni} or {@code Future} lasts until its
 * result.
 */
@SuppressWarnings("serial") // It is never serialized.
public final class AsyncMethods extends TransactionInterceptor {
  private AsyncMethods() {}

  /** Puts it in place of Spring's. It must be there before the first bean is proxied. */
  public static final class Installer
      implements BeanPostProcessor, BeanFactoryAware, PriorityOrdered {
    private @Nullable BeanFactory beans;

    public Installer() {}

    @Override
    public void setBeanFactory(BeanFactory given) {
      beans = given;
    }

    @Override
    public int getOrder() {
      return LOWEST_PRECEDENCE;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      if (bean.getClass() != TransactionInterceptor.class) {
        return bean;
      }
      TransactionInterceptor given = (TransactionInterceptor) bean;
      AsyncMethods own = new AsyncMethods();
      own.setTransactionAttributeSource(given.getTransactionAttributeSource());
      own.setTransactionManager(given.getTransactionManager());
      own.setTransactionManagerBeanName(
          (String) new DirectFieldAccessor(given).getPropertyValue("transactionManagerBeanName"));
      own.setBeanFactory(Objects.requireNonNull(beans));
      return own;
    }
  }

  @Override
  public @Nullable Object invoke(MethodInvocation call) throws Throwable {
    Method method = call.getMethod();
    Class<?> result = method.getReturnType();
    boolean stream = result == Multi.class || result == ReadStream.class;
    if (result != Uni.class && result != Future.class && !stream) {
      return super.invoke(call);
    }
    Object target = call.getThis();
    Class<?> type = target == null ? null : AopUtils.getTargetClass(target);
    TransactionAttribute asked =
        Objects.requireNonNull(getTransactionAttributeSource())
            .getTransactionAttribute(method, type);
    if (asked == null
        || !(determineTransactionManager(asked, type)
            instanceof PetrelTransactionManager manager)) {
      return super.invoke(call);
    }
    String name = ClassUtils.getQualifiedMethodName(method, type);
    if (stream) {
      throw new TransactionUsageException(
          name + " returns a stream, which would outlast its transaction; return a Uni or Future");
    }
    TransactionAttribute named =
        new DelegatingTransactionAttribute(asked) {
          @Override
          public String getName() {
            return name;
          }
        };
    Uni<Object> outcome =
        CallbackScope.around(new AsyncTransaction(manager, named, body(call)).result());
    if (result == Uni.class) {
      return outcome;
    }
    Promise<Object> done = Contexts.promise(manager.source().vertx().getOrCreateContext());
    outcome.subscribe().with(done::complete, done::fail);
    return done.future();
  }

  /** Calls the method for each subscription. */
  private static Uni<Object> body(MethodInvocation call) {
    return Uni.createFrom()
        .deferred(
            () -> {
              Object result;
              try {
                result = ((ProxyMethodInvocation) call).invocableClone().proceed();
              } catch (Throwable thrown) {
                return Uni.createFrom().failure(thrown);
              }
              return result instanceof Future<?> future
                  ? AsyncTransaction.uni(future)
                  : (Uni<?>) Objects.requireNonNull(result, "a transactional method returned null");
            });
  }
}
