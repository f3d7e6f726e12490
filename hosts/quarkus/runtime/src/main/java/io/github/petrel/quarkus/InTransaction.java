package io.github.petrel.quarkus;

import io.github.petrel.TxOptions;
import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a bean's method in a transaction, which the injected mappers join. Any failure rolls back.
 *
 * <p>A method that returns a {@code Uni} runs with each subscription, and one that returns a Vert.x
 * {@code Future} at once; the result arrives after the commit. Any other method blocks until then,
 * so it needs a virtual or worker thread. A method that returns a stream or a {@code
 * CompletionStage} fails the application's build.
 */
@Documented
@Inherited
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface InTransaction {
  /** What happens when a transaction is already running. */
  @Nonbinding
  TxOptions.Propagation propagation() default TxOptions.Propagation.JOIN;

  /** The isolation level. */
  @Nonbinding
  TxOptions.Isolation isolation() default TxOptions.Isolation.DEFAULT;

  /** Whether the server refuses writes. Such a transaction prefers a replica. */
  @Nonbinding
  boolean readOnly() default false;

  /** The limit on each attempt, after which it is rolled back; zero for none. */
  @Nonbinding
  long timeoutMillis() default 0;

  /** How often the method runs again after a deadlock or a serialization failure. */
  @Nonbinding
  int retries() default 0;
}
