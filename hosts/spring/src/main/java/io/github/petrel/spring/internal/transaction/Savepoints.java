package io.github.petrel.spring.internal.transaction;

import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.internal.proxy.OpenTransaction;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.SavepointManager;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.TransactionUsageException;

/** Spring's savepoints, which may end in any order, on Petrel's, which nest. */
record Savepoints(BlockingGateway gateway, SpringTransaction unit) implements SavepointManager {
  private static final Caller CALLER = new Caller(SavepointManager.class, "savepoint");

  /** What the application holds. */
  static final class Mark {
    private OpenTransaction open;

    private Mark(OpenTransaction open) {
      this.open = open;
    }
  }

  @Override
  public Object createSavepoint() {
    unit.rollbacks.checkSavepoint();
    try {
      Mark mark = new Mark(gateway.savepoint(CALLER).enter());
      unit.savepoints.push(mark);
      return mark;
    } catch (PetrelException e) {
      throw new CannotCreateTransactionException("Could not create a savepoint", e);
    }
  }

  /** The savepoint stays valid, as in JDBC. */
  @Override
  public void rollbackToSavepoint(Object savepoint) {
    if (!(savepoint instanceof Mark mark) || !unit.savepoints.contains(mark)) {
      throw new TransactionUsageException("The savepoint is released, or another transaction's");
    }
    while (unit.savepoints.contains(mark)) {
      unit.savepoints.pop().open.rollback();
    }
    try {
      mark.open = gateway.savepoint(CALLER).enter();
    } catch (PetrelException e) {
      throw new TransactionSystemException("Could not roll back to the savepoint", e);
    }
    unit.savepoints.push(mark);
    unit.rollbacks.clear();
  }

  @Override
  public void releaseSavepoint(Object savepoint) {
    try {
      while (savepoint instanceof Mark mark && unit.savepoints.contains(mark)) {
        unit.savepoints.pop().open.commit();
      }
    } catch (PetrelException e) {
      throw new TransactionSystemException("Could not release the savepoint", e);
    }
  }

  /** Ends those that were left open above this many. A failure leaves the rest to a second call. */
  void endAbove(int depth, boolean keep) {
    while (unit.savepoints.size() > depth) {
      OpenTransaction open = unit.savepoints.pop().open;
      if (keep) {
        open.commit();
      } else {
        open.rollback();
      }
    }
  }
}
