package io.github.petrel.internal.transaction;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** What caches must know of a running transaction. Thread-safe. */
public final class TransactionState {
  private final long began = System.nanoTime();
  private final boolean seesLatestCommits;
  private final AtomicLong changes = new AtomicLong();
  private final Set<Runnable> afterCommit = ConcurrentHashMap.newKeySet();
  private final Map<Class<?>, Object> attached = new ConcurrentHashMap<>(2);

  TransactionState(boolean seesLatestCommits) {
    this.seesLatestCommits = seesLatestCommits;
  }

  /** Its snapshot is no older than this {@link System#nanoTime}. */
  public long began() {
    return began;
  }

  /** Whether it reads all that was committed before it began, and nothing uncommitted of others. */
  public boolean seesLatestCommits() {
    return seesLatestCommits;
  }

  /** Rises with each write and each rollback to a savepoint. */
  public long changes() {
    return changes.get();
  }

  /** The transaction's one object of this class. */
  public <T> T attached(Class<T> type, Supplier<T> first) {
    return type.cast(attached.computeIfAbsent(type, absent -> first.get()));
  }

  void changed() {
    changes.incrementAndGet();
  }

  void keepForCommit(Runnable action) {
    afterCommit.add(action);
  }

  List<Runnable> afterCommit() {
    return List.copyOf(afterCommit);
  }
}
