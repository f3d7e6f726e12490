package io.github.petrel.spring.internal.transaction;

import io.github.petrel.TxOptions;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.proxy.OpenTransaction;
import io.github.petrel.spring.internal.source.Source;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.SavepointManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.DefaultTransactionStatus;
import org.springframework.transaction.support.SmartTransactionObject;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Spring's transactions on Petrel's, for a thread that may block. It has the type of the manager
 * that Spring Boot would make, which applications inject, and replaces all of that one's steps.
 */
@SuppressWarnings("serial") // As its base class, it is Serializable in name only.
public final class PetrelTransactionManager extends JdbcTransactionManager {
  private static final Caller CALLER = new Caller(TransactionManager.class, "transaction");

  private final SingletonSupplier<Source> source;

  /** The source starts on first use, as its plugins may need a manager themselves. */
  public PetrelTransactionManager(Supplier<Source> source) {
    this.source = SingletonSupplier.of(source);
  }

  /** One {@code getTransaction}: the transaction that it found, or the one that it began. */
  private final class Handle implements SmartTransactionObject, SavepointManager {
    @Nullable SpringTransaction unit = SpringTransaction.of(source().gateway().transaction());
    int savepointsBefore = unit == null ? 0 : unit.savepoints.size();
    @Nullable OpenTransaction own;
    Runnable unbind = () -> {};

    SpringTransaction unit() {
      return Objects.requireNonNull(unit);
    }

    Savepoints savepoints() {
      return new Savepoints(source().gateway(), unit());
    }

    @Override
    public boolean isRollbackOnly() {
      return unit != null && unit.rollbacks.any();
    }

    @Override
    public void flush() {
      if (TransactionSynchronizationManager.isSynchronizationActive()) {
        TransactionSynchronizationUtils.triggerFlush();
      }
    }

    @Override
    public Object createSavepoint() {
      return savepoints().createSavepoint();
    }

    @Override
    public void rollbackToSavepoint(Object savepoint) {
      savepoints().rollbackToSavepoint(savepoint);
    }

    @Override
    public void releaseSavepoint(Object savepoint) {
      savepoints().releaseSavepoint(savepoint);
    }
  }

  private record Suspended(OpenTransaction outside, Runnable rebind) {}

  Source source() {
    return source.obtain();
  }

  TxOptions options(TransactionDefinition definition) {
    return TransactionOptions.of(definition, determineTimeout(definition));
  }

  @Override
  public DataSource getDataSource() {
    return Objects.requireNonNullElse(source().jdbc(), source().view());
  }

  @Override
  public void afterPropertiesSet() {}

  @Override
  protected Object doGetTransaction() {
    return new Handle();
  }

  @Override
  protected boolean isExistingTransaction(Object transaction) {
    return ((Handle) transaction).unit != null;
  }

  @Override
  protected void doBegin(Object transaction, TransactionDefinition definition) {
    Handle handle = (Handle) transaction;
    TxOptions options = options(definition);
    StatementCheck.beforeBegin(source(), definition);
    handle.own = enter(options);
    handle.unit = SpringTransaction.begun(source().gateway(), definition, options, false);
    handle.savepointsBefore = 0;
    handle.unbind = JdbcBinding.join(source());
  }

  /** Steps outside, so that the after-commit work of an inner transaction joins no outer one. */
  @Override
  protected Object doSuspend(Object transaction) {
    OpenTransaction outside = enter(TransactionOptions.OUTSIDE);
    CallbackScope.mark(null);
    return new Suspended(outside, JdbcBinding.leave(source()));
  }

  @Override
  protected void doResume(@Nullable Object transaction, Object resources) {
    Suspended suspended = (Suspended) resources;
    suspended.rebind.run();
    // It has no work to keep or undo, and this way of ending cannot fail.
    suspended.outside.rollback();
  }

  private OpenTransaction enter(TxOptions options) {
    try {
      return source().gateway().begin(CALLER, options).enter();
    } catch (PetrelException e) {
      throw new CannotCreateTransactionException(String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  protected void prepareForCommit(DefaultTransactionStatus status) {
    if (!status.hasTransaction()) {
      return;
    }
    Handle handle = (Handle) status.getTransaction();
    if (status.isNewTransaction()) {
      handle.unit().guestsGone().join();
      adoptCallbacks(handle.unit());
    } else if (status.isNewSynchronization()) {
      // This thread is a guest in a transaction that goes on elsewhere.
      handle.savepoints().endAbove(handle.savepointsBefore, true);
      handle.unit().takeCallbacks();
      handle.unit().checkCallbacks();
    }
  }

  @Override
  protected void registerAfterCompletionWithExistingTransaction(
      Object transaction, List<TransactionSynchronization> callbacks) {
    Handle handle = (Handle) transaction;
    handle.savepoints().endAbove(handle.savepointsBefore, false);
    handle.unit().take(callbacks, false);
  }

  @Override
  protected void doCommit(DefaultTransactionStatus status) {
    Handle handle = (Handle) status.getTransaction();
    try {
      handle.unit().rollbacks.checkCommit();
      handle.savepoints().endAbove(0, true);
      Objects.requireNonNull(handle.own).commit();
    } catch (PetrelException e) {
      throw commitFailure(handle.unit(), e);
    } finally {
      finish(handle);
    }
  }

  RuntimeException commitFailure(SpringTransaction unit, PetrelException failure) {
    if (failure instanceof StatementTimeoutException && unit.isOverdue()) {
      return new TransactionTimedOutException("The transaction has timed out", failure);
    }
    if (failure.getCause() instanceof PetrelException) {
      return new UnexpectedRollbackException(String.valueOf(failure.getMessage()), failure);
    }
    return source().translate(failure);
  }

  @Override
  protected void doRollback(DefaultTransactionStatus status) {
    finish((Handle) status.getTransaction());
  }

  /** Rolls back whatever is not committed. */
  private void finish(Handle handle) {
    OpenTransaction own = handle.own;
    if (own == null) {
      return;
    }
    handle.own = null;
    handle.savepoints().endAbove(0, false);
    own.rollback();
    handle.unit().end();
    handle.unbind.run();
    adoptCallbacks(handle.unit());
    StatementCheck.allowCallbacks();
  }

  private static void adoptCallbacks(SpringTransaction unit) {
    if (TransactionSynchronizationManager.isSynchronizationActive()) {
      unit.drainCallbacks().forEach(TransactionSynchronizationManager::registerSynchronization);
    }
  }

  @Override
  protected void doSetRollbackOnly(DefaultTransactionStatus status) {
    SpringTransaction unit = ((Handle) status.getTransaction()).unit();
    unit.rollbacks.add();
    if (unit.definition() == null) {
      // Petrel's own API does not look at Spring's flag.
      enter(TxOptions.defaults()).rollback();
    }
  }

  @Override
  protected void doCleanupAfterCompletion(Object transaction) {}
}
