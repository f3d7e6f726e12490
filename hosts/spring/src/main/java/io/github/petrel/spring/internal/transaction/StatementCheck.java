package io.github.petrel.spring.internal.transaction;

import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.spring.internal.source.Source;
import io.smallrye.mutiny.Context;
import java.lang.reflect.Method;
import java.sql.SQLException;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.TransactionDefinition;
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

  /** The source's check for work that may be anywhere: a new transaction, or a lazy result. */
  public static void onAnyThread(Source source) {
    CallbackOrigin.NONE.run(source::check);
  }

  /** The source's check before a transaction begins. */
  static void beforeBegin(Source source, TransactionDefinition asked) {
    if (asked.getPropagationBehavior() == TransactionDefinition.PROPAGATION_REQUIRES_NEW) {
      onAnyThread(source);
    } else {
      source.check();
    }
  }

  /**
   * What warns if a result that is made now is subscribed outside the running transaction. Null if
   * there is none.
   */
  public static @Nullable Consumer<Context> ofSubscription(Source source, Method method) {
    SpringTransaction running = SpringTransaction.of(source.gateway().transaction());
    SpringTransaction unit = running != null ? running : CallbackOrigin.left();
    if (unit == null) {
      return null;
    }
    return shared -> {
      if (unit.hasEnded()
          || (source.gateway().transaction(shared) == null && !CallbackScope.isMarked())) {
        Warnings.once(
            "The result of "
                + ClassUtils.getQualifiedMethodName(method)
                + " was made in a transaction but subscribed "
                + (unit.hasEnded() ? "after its end" : "outside it")
                + ", so it is not part of it",
            unit);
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
        || !TransactionSynchronizationManager.isSynchronizationActive()) {
      CallbackOrigin.warnIfLeft("Petrel's source '" + source + "' is used");
      return;
    }
    if (TransactionSynchronizationManager.getSynchronizations().contains(ENDED)) {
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
