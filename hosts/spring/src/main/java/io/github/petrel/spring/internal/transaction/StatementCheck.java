package io.github.petrel.spring.internal.transaction;

import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.spring.internal.source.Source;
import java.lang.reflect.Method;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/** Lets no statement of one source pass in silence outside the transaction that Spring reports. */
public record StatementCheck(String source, BlockingGateway gateway, @Nullable DataSource jdbc)
    implements Runnable {
  private static final TransactionSynchronization ENDED = new TransactionSynchronization() {};

  /** Spring still reports a transaction while its after-commit callbacks run. */
  static void allowCallbacks() {
    if (TransactionSynchronizationManager.isSynchronizationActive()) {
      TransactionSynchronizationManager.registerSynchronization(ENDED);
    }
  }

  /** What warns if a result that is made now is subscribed after the running transaction. */
  public static Runnable ofSubscription(Source source, Method method) {
    SpringTransaction unit = SpringTransaction.of(source.gateway().transaction());
    return () -> {
      if (unit != null && unit.hasEnded()) {
        Warnings.once(
            "The result of "
                + ClassUtils.getQualifiedMethodName(method)
                + " was made in a transaction but subscribed after its end, so it is not part of it");
      }
    };
  }

  @Override
  public void run() {
    SpringTransaction unit = SpringTransaction.of(gateway.transaction());
    if (unit != null) {
      if (unit.isOverdue()) {
        throw new TransactionTimedOutException("The transaction has timed out");
      }
      return;
    }
    if (!TransactionSynchronizationManager.isActualTransactionActive()
        || !TransactionSynchronizationManager.isSynchronizationActive()
        || TransactionSynchronizationManager.getSynchronizations().contains(ENDED)) {
      return;
    }
    String text =
        "A mapper of Petrel's source '"
            + source
            + "' is called during another manager's transaction, but is not part of it";
    if (isJdbcTransaction()) {
      throw new IllegalTransactionStateException(
          text + "; name Petrel's manager in @Transactional, or remove the other one");
    }
    Warnings.once(text);
  }

  /** Whether that transaction is on this database, and so would have covered stock's mappers. */
  private boolean isJdbcTransaction() {
    try {
      return jdbc != null
          && TransactionSynchronizationManager.getResource(jdbc) instanceof ConnectionHolder held
          && !held.getConnection().getAutoCommit();
    } catch (SQLException broken) {
      return true;
    }
  }
}
