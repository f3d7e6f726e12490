package io.github.petrel.blocking.internal.executor;

import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.internal.transaction.TransactionState;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.cache.CacheKey;
import org.jspecify.annotations.Nullable;

/**
 * The results of a session, or of all the one-call sessions of a transaction. Any write in that
 * transaction empties it, also a reactive one. Thread-safe.
 */
final class LocalCache {
  private final Map<CacheKey, List<Object>> results = new HashMap<>();
  private @Nullable TransactionState transaction;
  private long changes;

  /** Empties it if its transaction has changed, and tells whether it has. */
  synchronized boolean refresh(@Nullable TransactionState current) {
    long now = current == null ? 0 : current.changes();
    boolean stale = now != changes || (transaction != null && transaction != current);
    if (stale) {
      results.clear();
    }
    transaction = current;
    changes = now;
    return stale;
  }

  /** The known result, or else the query's. */
  List<Object> get(CacheKey key, SessionConnection.Work<List<Object>> query) throws SQLException {
    long before;
    synchronized (this) {
      List<Object> known = results.get(key);
      if (known != null) {
        return known;
      }
      before = changes;
    }
    List<Object> found = query.run();
    synchronized (this) {
      if (changes == before) {
        results.put(key, found);
      }
    }
    return found;
  }

  synchronized void clear() {
    results.clear();
  }
}
