package io.github.petrel.benchmarks.contestant;

import io.github.petrel.benchmarks.data.Item;
import io.vertx.core.Completable;
import io.vertx.core.Future;
import java.util.List;

/**
 * The benchmark's calls, as one library makes them. Each method returns at once and later completes
 * the reply. Deleted rows are left out, and writes fill the time.
 */
public interface Store {
  /** One page of rows, and the count of all that match. */
  record Counted(List<Item> items, long total) {}

  /** The ways to read a category's first three rows. */
  enum Few {
    OWN_SELECT,
    DYNAMIC_SQL,
    TENANT_PLUGIN,
    PERMISSION_PLUGIN
  }

  void byId(long id, Completable<Item> reply);

  /** The first 20 rows of the category with at least this score, by id. */
  void list(int category, int notScore, Completable<List<Item>> reply);

  /** One page of 20 of those rows; the first is number 1. */
  void page(int category, int notScore, int number, Completable<Counted> reply);

  /** Writes the entity if its version is current, raises that, and gives the row count. */
  void update(Item item, Completable<Integer> reply);

  /** Inserts all or none, sets their ids and gives the row count. */
  void insert(List<Item> items, Completable<Integer> reply);

  /** Only for Petrel and its two closest peers. */
  default void few(Few way, int category, Completable<List<Item>> reply) {
    reply.fail(new UnsupportedOperationException("this contestant has no " + way));
  }

  /**
   * In a transaction, reads the row and writes it as {@link ItemQueries#changed}. As {@link #few}.
   */
  default void readThenUpdate(long id, Completable<Integer> reply) {
    reply.fail(new UnsupportedOperationException("this contestant runs no transactions"));
  }

  /** Only for contestants that take part in the workloads with long id lists. */
  default void byIds(List<Long> ids, Completable<List<Item>> reply) {
    reply.fail(new UnsupportedOperationException("this contestant does not read id lists"));
  }

  /** Only for contestants that take part in the workload with a slow query. */
  default Future<?> query(String sql) {
    return Future.failedFuture(
        new UnsupportedOperationException("this contestant runs no plain SQL"));
  }
}
