package io.github.petrel.spring.internal;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.transaction.autoconfigure.TransactionManagerCustomizers;
import org.springframework.transaction.TransactionManager;

/** Spring Boot 4's side of what has moved since version 3. */
final class Boot {
  private Boot() {}

  /** Applies {@code spring.transaction.*} and the application's customizers. */
  static void customize(BeanFactory beans, TransactionManager manager) {
    beans
        .getBeanProvider(TransactionManagerCustomizers.class)
        .ifAvailable(all -> all.customize(manager));
  }
}
