package io.github.petrel.spring.internal.transaction;

import io.github.petrel.TxOptions;
import java.time.Duration;
import org.springframework.transaction.TransactionDefinition;

/** Spring's definition of a new transaction in Petrel's terms. */
final class TransactionOptions {
  static final TxOptions OUTSIDE = TxOptions.defaults().propagation(TxOptions.Propagation.OUTSIDE);

  private TransactionOptions() {}

  static TxOptions of(TransactionDefinition definition, int timeoutSeconds) {
    TxOptions options =
        TxOptions.defaults()
            .propagation(TxOptions.Propagation.INDEPENDENT)
            .isolation(isolation(definition.getIsolationLevel()))
            .readOnly(definition.isReadOnly());
    return timeoutSeconds == TransactionDefinition.TIMEOUT_DEFAULT
        ? options
        : options.timeout(Duration.ofMillis(Math.max(1, timeoutSeconds * 1000L)));
  }

  private static TxOptions.Isolation isolation(int level) {
    return switch (level) {
      case TransactionDefinition.ISOLATION_READ_UNCOMMITTED -> TxOptions.Isolation.READ_UNCOMMITTED;
      case TransactionDefinition.ISOLATION_READ_COMMITTED -> TxOptions.Isolation.READ_COMMITTED;
      case TransactionDefinition.ISOLATION_REPEATABLE_READ -> TxOptions.Isolation.REPEATABLE_READ;
      case TransactionDefinition.ISOLATION_SERIALIZABLE -> TxOptions.Isolation.SERIALIZABLE;
      default -> TxOptions.Isolation.DEFAULT;
    };
  }
}
