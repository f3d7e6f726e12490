package io.github.petrel;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs ad-hoc SQL, with results in a {@link Future}. Get it as {@code db.mapper(FutureSql.class)};
 * it joins transactions and passes plugins like any mapper. Values are bound to {@code ?} markers
 * in order, or to {@code {0}}, {@code {1}} by position.
 */
public interface FutureSql {
  /** The rows, each as a map from column label to value. */
  Future<List<Map<String, Object>>> selectList(String sql, @Nullable Object... values);

  /** The rows, mapped as a statement with this result type maps them. */
  <R> Future<List<R>> selectList(Class<R> type, String sql, @Nullable Object... values);

  /** The one row as this type, or null. Fails with the too-many-results error for several. */
  <R> Future<@Nullable R> selectOne(Class<R> type, String sql, @Nullable Object... values);

  /** Runs a write or DDL statement, and gives the count of rows that it matched. */
  Future<Integer> update(String sql, @Nullable Object... values);

  /** Fills the page with its rows, each as a map, and its total. */
  default <P extends IPage<Map<String, Object>>> Future<P> selectPage(
      P page, String sql, @Nullable Object... values) {
    return Future.failedFuture(new UnsupportedOperationException("only Petrel's own runner pages"));
  }

  /** Fills the page with its rows, as this type, and its total. */
  default <R, P extends IPage<R>> Future<P> selectPage(
      P page, Class<R> type, String sql, @Nullable Object... values) {
    return Future.failedFuture(new UnsupportedOperationException("only Petrel's own runner pages"));
  }
}
