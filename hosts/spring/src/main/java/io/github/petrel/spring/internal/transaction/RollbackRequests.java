package io.github.petrel.spring.internal.transaction;

import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Vertx;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.UnexpectedRollbackException;

/**
 * Spring's rollback-only flag, kept for each async savepoint. Branches of a chain run side by side,
 * and a rollback to one's savepoint must not clear what another has asked for. Thread-safe.
 */
final class RollbackRequests {
  private static final Object SAVEPOINT = new Object();

  private final Set<Object> askedIn = ConcurrentHashMap.newKeySet();

  /** Says that the current context, which Petrel has just made, is that savepoint's. */
  static void enter(Object savepoint) {
    Contexts.put(Vertx.currentContext(), SAVEPOINT, savepoint);
  }

  private static Object here() {
    return Objects.requireNonNullElse(CallbackScope.local(SAVEPOINT), SAVEPOINT);
  }

  void add() {
    askedIn.add(here());
  }

  /** After a rollback to a savepoint that this thread has set. */
  void clear() {
    clear(here());
  }

  void clear(Object savepoint) {
    askedIn.remove(savepoint);
  }

  boolean any() {
    return !askedIn.isEmpty();
  }

  void checkCommit() {
    if (any()) {
      throw new UnexpectedRollbackException(
          "Transaction rolled back because it has been marked as rollback-only");
    }
  }

  /** As with JDBC, where a rollback to the savepoint would clear the request. */
  void checkSavepoint() {
    if (any()) {
      throw new CannotCreateTransactionException(
          "A transaction that is marked as rollback-only takes no savepoint");
    }
  }
}
