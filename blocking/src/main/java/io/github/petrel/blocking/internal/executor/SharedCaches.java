package io.github.petrel.blocking.internal.executor;

import io.github.petrel.core.internal.step.Step;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.ibatis.cache.Cache;
import org.apache.ibatis.cache.CacheKey;
import org.apache.ibatis.cache.decorators.BlockingCache;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Guards the second-level caches. A result enters only if no flush has come since its snapshot was
 * taken, so that a slow reader cannot put back what a write has just made stale.
 */
public final class SharedCaches {
  private final Configuration configuration;
  private final Map<String, Guard> guards = new ConcurrentHashMap<>();

  /** The statements whose SQL an interceptor has changed after its key was made. */
  private final Set<String> unkeyed = ConcurrentHashMap.newKeySet();

  SharedCaches(Configuration configuration) {
    this.configuration = configuration;
  }

  /** Running it flushes its cache. */
  private static final class Guard implements Runnable {
    private final Cache cache;
    private final ReentrantLock lock = new ReentrantLock();
    private boolean flushed;
    private long flushedAt;

    Guard(Cache cache) {
      this.cache = cache;
    }

    @Override
    public void run() {
      lock.lock();
      try {
        flushed = true;
        flushedAt = System.nanoTime();
        cache.clear();
      } finally {
        lock.unlock();
      }
    }

    boolean put(CacheKey key, List<?> objects, long since) {
      lock.lock();
      try {
        boolean fresh = !flushed || since - flushedAt > 0;
        if (fresh) {
          cache.putObject(key, objects);
        }
        return fresh;
      } finally {
        lock.unlock();
      }
    }
  }

  /** Whether the statement's results may be taken from its cache, and put there. */
  public boolean serves(MappedStatement statement) {
    return hasCache(statement)
        && statement.isUseCache()
        && !statement.isFlushCacheRequired()
        && !unkeyed.contains(statement.getId());
  }

  public boolean flushes(MappedStatement statement) {
    return hasCache(statement) && statement.isFlushCacheRequired();
  }

  /**
   * The step, followed by its statement's flush. A write that has failed may have been committed.
   */
  public <T extends @Nullable Object> Step<T> flushing(MappedStatement statement, Step<T> step) {
    if (!flushes(statement)) {
      return step;
    }
    Step<?> flush = new Step.AfterCommit(guard(statement.getCache()));
    return step.recover(error -> flush.then(done -> Step.fail(error)))
        .then(value -> flush.map(done -> value));
  }

  void neverServe(MappedStatement statement) {
    unkeyed.add(statement.getId());
  }

  /**
   * Ends a miss.
   *
   * @param objects null if nothing may be put
   * @param since the {@link System#nanoTime} before their snapshot was taken
   */
  void endMiss(Cache cache, CacheKey key, @Nullable List<?> objects, long since) {
    boolean put = objects != null && guard(cache).put(key, objects, since);
    if (!put && cache instanceof BlockingCache) {
      cache.removeObject(key); // Lets the readers go that wait for this key.
    }
  }

  private boolean hasCache(MappedStatement statement) {
    return statement.getCache() != null && configuration.isCacheEnabled();
  }

  private Guard guard(Cache cache) {
    return guards.computeIfAbsent(cache.getId(), id -> new Guard(cache));
  }
}
