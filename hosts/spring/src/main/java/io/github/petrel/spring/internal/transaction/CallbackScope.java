package io.github.petrel.spring.internal.transaction;

import io.github.petrel.internal.vertx.Contexts;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Shows a context's transaction to Spring's thread-bound API while an event loop runs the
 * application's code for it, so that this code can register callbacks and publish events.
 */
public final class CallbackScope {
  private static final Object KEY = new Object();
  private static final ThreadLocal<@Nullable SpringTransaction> SHOWN = new ThreadLocal<>();

  private CallbackScope() {}

  /** Says whose the current context is, which Petrel has just made. Null stands for none. */
  static void mark(@Nullable SpringTransaction unit) {
    Contexts.put(Vertx.currentContext(), KEY, unit == null ? KEY : unit);
  }

  /** The result, whose subscriber is told within the scope. */
  public static <T> Uni<T> around(Uni<T> result) {
    return result.emitOn(CallbackScope::run);
  }

  /** The result, whose listeners run within the scope. */
  public static <T> Future<T> around(Future<T> result) {
    if (current() == null) {
      return result;
    }
    Promise<T> told = Contexts.promise(Vertx.currentContext());
    result.onComplete(outcome -> run(() -> told.handle(outcome)));
    return told.future();
  }

  static void run(Runnable task) {
    run(current(), task);
  }

  static void run(@Nullable SpringTransaction unit, Runnable task) {
    SpringTransaction before = SHOWN.get();
    if (Objects.equals(unit, before)
        || (before == null && TransactionSynchronizationManager.isSynchronizationActive())) {
      task.run();
      return;
    }
    show(unit);
    try {
      task.run();
    } finally {
      show(before);
    }
  }

  /** Hands the callbacks that were registered so far to their transaction. */
  static void collect() {
    SpringTransaction shown = SHOWN.get();
    if (shown != null) {
      shown.takeCallbacks();
    }
  }

  /** Whether the current context is a transaction's, or that of work which stepped outside one. */
  static boolean isMarked() {
    return local(KEY) != null;
  }

  static @Nullable SpringTransaction current() {
    return local(KEY) instanceof SpringTransaction unit && !unit.hasEnded() ? unit : null;
  }

  /** The current context's value, if there is a context. */
  static @Nullable Object local(Object key) {
    Context context = Vertx.currentContext();
    return context == null ? null : Contexts.local(context, key);
  }

  private static void show(@Nullable SpringTransaction unit) {
    if (SHOWN.get() != null) {
      collect();
      TransactionSynchronizationManager.clear();
    }
    SHOWN.set(unit);
    if (unit == null) {
      return;
    }
    TransactionSynchronizationManager.initSynchronization();
    TransactionSynchronizationManager.setActualTransactionActive(true);
    TransactionDefinition definition = unit.definition();
    if (definition != null) {
      TransactionSynchronizationManager.setCurrentTransactionName(definition.getName());
      TransactionSynchronizationManager.setCurrentTransactionReadOnly(definition.isReadOnly());
    }
  }
}
