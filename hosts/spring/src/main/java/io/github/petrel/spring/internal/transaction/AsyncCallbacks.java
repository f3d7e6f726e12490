package io.github.petrel.spring.internal.transaction;

import io.github.petrel.spring.internal.source.Source;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/** Runs one async transaction's callbacks. They may block, so they get a worker thread. */
final class AsyncCallbacks {
  private final Source source;
  private final List<TransactionSynchronization> callbacks = new CopyOnWriteArrayList<>();

  AsyncCallbacks(Source source) {
    this.source = source;
  }

  /** Runs on the transaction's context, so that the callbacks' mappers join it. */
  Uni<?> beforeCommit(SpringTransaction unit, boolean readOnly) {
    return take(unit)
        ? onWorker(
            () -> {
              callbacks.forEach(callback -> callback.beforeCommit(readOnly));
              callbacks.forEach(TransactionSynchronization::beforeCompletion);
            })
        : Uni.createFrom().voidItem();
  }

  /** Null stands for a transaction that never began. */
  Uni<?> afterEnd(@Nullable SpringTransaction unit, int status) {
    if (unit != null) {
      unit.end();
    }
    if (unit == null || !take(unit)) {
      return Uni.createFrom().voidItem();
    }
    AtomicBoolean begun = new AtomicBoolean();
    Runnable all =
        () -> {
          begun.set(true);
          try {
            if (status == TransactionSynchronization.STATUS_COMMITTED) {
              TransactionSynchronizationUtils.invokeAfterCommit(callbacks);
            }
          } finally {
            TransactionSynchronizationUtils.invokeAfterCompletion(callbacks, status);
          }
        };
    // Their mappers must join no enclosing transaction. A source that is closing refuses this.
    return source
        .petrel()
        .transactionUni(
            TransactionOptions.OUTSIDE,
            tx -> {
              CallbackScope.mark(null);
              return onWorker(all);
            })
        .onFailure(error -> !begun.get())
        .recoverWithUni(() -> onWorker(all));
  }

  private boolean take(SpringTransaction unit) {
    callbacks.addAll(unit.drainCallbacks());
    AnnotationAwareOrderComparator.sort(callbacks);
    return !callbacks.isEmpty();
  }

  private Uni<Boolean> onWorker(Runnable task) {
    Supplier<Boolean> work =
        () -> {
          task.run();
          return true;
        };
    return AsyncTransaction.uni(
        source.vertx().executeBlocking(() -> source.gateway().withState(work), false));
  }
}
