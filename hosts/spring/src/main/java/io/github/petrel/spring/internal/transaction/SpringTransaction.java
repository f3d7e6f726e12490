package io.github.petrel.spring.internal.transaction;

import io.github.petrel.TxOptions;
import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.internal.transaction.TransactionState;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What Spring adds to one of Petrel's transactions. All who take part share it. Thread-safe. */
final class SpringTransaction {
  private final List<TransactionSynchronization> callbacks = new ArrayList<>();
  private final Set<CompletableFuture<Void>> guests = ConcurrentHashMap.newKeySet();
  private volatile @Nullable TransactionDefinition definition;
  private volatile @Nullable Long deadline;
  private volatile boolean async;
  private volatile boolean ended;

  final RollbackRequests rollbacks = new RollbackRequests();

  /** Those that are open, the innermost first. */
  final Deque<Savepoints.Mark> savepoints = new ConcurrentLinkedDeque<>();

  private SpringTransaction() {}

  static @Nullable SpringTransaction of(@Nullable TransactionState state) {
    return state == null ? null : state.attached(SpringTransaction.class, SpringTransaction::new);
  }

  /** Claims the transaction that has just begun on the current context. */
  static SpringTransaction begun(
      BlockingGateway gateway, TransactionDefinition asked, TxOptions options, boolean async) {
    SpringTransaction unit = Objects.requireNonNull(of(gateway.transaction()));
    Duration timeout = options.timeout();
    unit.definition = asked;
    unit.deadline = timeout == null ? null : System.nanoTime() + timeout.toNanos();
    unit.async = async;
    CallbackScope.mark(unit);
    return unit;
  }

  /** Null if Petrel's own API began it. */
  @Nullable TransactionDefinition definition() {
    return definition;
  }

  boolean isAsync() {
    return async;
  }

  boolean isOverdue() {
    Long due = deadline;
    return due != null && System.nanoTime() - due >= 0;
  }

  boolean hasEnded() {
    return ended;
  }

  void end() {
    ended = true;
  }

  /**
   * The work of a method that has joined, which the commit waits for even if its caller does not.
   */
  @SuppressWarnings("CollectionUndefinedEquality") // Identity is meant.
  <T> Uni<T> guest(Uni<T> work) {
    CompletableFuture<Void> over = new CompletableFuture<>();
    guests.add(over);
    return work.onTermination()
        .invoke(
            () -> {
              guests.remove(over);
              over.complete(null);
            });
  }

  /** Completes once no such work is running. */
  CompletableFuture<Void> guestsGone() {
    CompletableFuture<?>[] running = guests.toArray(CompletableFuture<?>[]::new);
    return running.length == 0
        ? CompletableFuture.completedFuture(null)
        : CompletableFuture.allOf(running).thenCompose(over -> guestsGone());
  }

  /** Takes over the thread's callbacks, as the transaction outlasts its stay there. */
  void takeCallbacks() {
    take(TransactionSynchronizationManager.getSynchronizations(), true);
    TransactionSynchronizationManager.clearSynchronization();
    TransactionSynchronizationManager.initSynchronization();
  }

  /** Those that hold a session or connection for this thread complete now. */
  void take(List<TransactionSynchronization> given, boolean succeeded) {
    for (TransactionSynchronization each : given) {
      String type = each.getClass().getName();
      if (type.startsWith("org.mybatis.spring.") || type.startsWith("org.springframework.jdbc.")) {
        if (succeeded) {
          each.beforeCommit(false); // Sends a batch session's statements.
          each.beforeCompletion();
        }
        each.afterCompletion(TransactionSynchronization.STATUS_UNKNOWN);
      } else {
        synchronized (this) {
          callbacks.add(each);
        }
      }
    }
  }

  /** Gives the callbacks to the caller, who must run them. */
  synchronized List<TransactionSynchronization> drainCallbacks() {
    List<TransactionSynchronization> all = new ArrayList<>(callbacks);
    callbacks.clear();
    return all;
  }

  /** Fails if there are callbacks that nobody would run. */
  synchronized void checkCallbacks() {
    if (definition == null && !callbacks.isEmpty()) {
      throw new IllegalTransactionStateException(
          "Callbacks and transactional events need a transaction that Spring has begun, but this"
              + " one was begun through Petrel's own API");
    }
  }
}
