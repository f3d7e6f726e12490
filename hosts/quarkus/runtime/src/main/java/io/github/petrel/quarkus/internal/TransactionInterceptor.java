package io.github.petrel.quarkus.internal;

import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.quarkus.InTransaction;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import jakarta.annotation.Priority;
import jakarta.inject.Provider;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs {@link InTransaction} methods. It stands where JTA's does: after the security checks. */
@InTransaction
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 200)
public final class TransactionInterceptor {
  private final Provider<Petrel> petrel;

  TransactionInterceptor(Provider<Petrel> petrel) {
    this.petrel = petrel;
  }

  @AroundInvoke
  @Nullable Object around(InvocationContext call) throws Exception {
    TxOptions options = options(call.getInterceptorBinding(InTransaction.class));
    Class<?> result = call.getMethod().getReturnType();
    if (result == Uni.class) {
      return petrel.get().transactionUni(options, tx -> proceed(call, Uni.createFrom()::failure));
    }
    if (result == Future.class) {
      return petrel.get().transaction(options, tx -> proceed(call, Future::failedFuture));
    }
    return petrel
        .get()
        .transactionBlocking(options, tx -> proceed(call, TransactionInterceptor::rethrow));
  }

  @SuppressWarnings("unchecked") // The method's return type was looked at.
  private static <R> R proceed(InvocationContext call, Function<Throwable, R> failed) {
    try {
      return (R) call.proceed();
    } catch (Exception e) {
      return failed.apply(e);
    }
  }

  @SuppressWarnings("unchecked") // A checked exception is one that the bean's method declares.
  private static <E extends Throwable> Object rethrow(Throwable thrown) throws E {
    throw (E) thrown;
  }

  private static TxOptions options(InTransaction asked) {
    TxOptions options =
        TxOptions.defaults()
            .propagation(asked.propagation())
            .isolation(asked.isolation())
            .readOnly(asked.readOnly())
            .retries(asked.retries());
    long millis = asked.timeoutMillis();
    return millis == 0 ? options : options.timeout(Duration.ofMillis(millis));
  }
}
