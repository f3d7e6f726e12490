package io.github.petrel.blocking.internal.executor;

import io.github.petrel.blocking.internal.jdbc.Execution;
import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.internal.statement.NestedMappings;
import io.github.petrel.internal.transaction.TransactionState;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.cache.Cache;
import org.apache.ibatis.cache.CacheKey;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * A session's use of the second-level caches. A transaction that has written neither reads nor
 * fills them. Any other result is committed data, and enters as soon as its nested selects are
 * done.
 */
final class CacheLookups {
  private final SessionExecutor session;
  private final SharedCaches caches;
  private final Map<CacheKey, Miss> misses = new LinkedHashMap<>();

  private record Miss(Cache cache, long since, @Nullable List<Object> objects) {}

  CacheLookups(SessionExecutor session) {
    this.session = session;
    this.caches = session.shared.caches();
  }

  /** The cached result, or else the query's. */
  @SuppressWarnings("unchecked") // Only lists of results are put.
  List<Object> get(
      Execution execution,
      MappedStatement statement,
      CacheKey key,
      BoundSql sql,
      SessionConnection.Work<List<Object>> query)
      throws SQLException {
    if (!caches.serves(statement)
        || !isCacheable(statement)
        || misses.containsKey(key)
        || hasWritten()) {
      return query.run();
    }
    TransactionState transaction = session.connection.transaction();
    long since = transaction == null ? System.nanoTime() : transaction.began();
    Cache cache = statement.getCache();
    if (cache.getObject(key) instanceof List<?> known) {
      return (List<Object>) known;
    }
    misses.put(key, new Miss(cache, since, null));
    String keyed = sql.getSql();
    // The session's own cache may hold an older result, or one that its user has changed.
    boolean fromServer = !session.isCached(statement, key);
    List<Object> found = query.run();
    if (execution.sentOtherThan(keyed)) {
      caches.neverServe(statement);
    } else if (fromServer) {
      misses.put(key, new Miss(cache, since, found));
    }
    return found;
  }

  /** Ends the misses of a select and of its nested ones. */
  void end(boolean succeeded) {
    if (misses.isEmpty()) {
      return;
    }
    TransactionState transaction = session.connection.transaction();
    boolean committed =
        transaction == null
            ? !session.connection.onReplica()
            : transaction.seesLatestCommits() && !hasWritten();
    Map<CacheKey, Miss> ended = new LinkedHashMap<>(misses);
    misses.clear();
    RuntimeException first = null;
    for (Map.Entry<CacheKey, Miss> entry : ended.entrySet()) {
      Miss miss = entry.getValue();
      try {
        caches.endMiss(
            miss.cache, entry.getKey(), succeeded && committed ? miss.objects : null, miss.since);
      } catch (RuntimeException e) {
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }

  private boolean hasWritten() {
    TransactionState transaction = session.connection.transaction();
    return transaction != null && transaction.changes() > 0;
  }

  /**
   * A key says nothing of what plugins make of nested selects, and a lazy proxy would block a
   * reactive caller.
   */
  private boolean isCacheable(MappedStatement statement) {
    Handover handover = session.handover;
    if (handover != null
        && (!session.shared.cacheReads() || handover.fetchFor(statement) != null)) {
      return false;
    }
    boolean rewrites =
        !session.shared.steps.settings().plugins().onlyGuard()
            || session.shared.interceptors().seesWrites();
    return (handover == null && !rewrites) || NestedMappings.selectsOf(statement).isEmpty();
  }
}
