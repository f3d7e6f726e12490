package io.github.petrel;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs ad-hoc SQL, with results in a {@link Uni}. Get it as {@code db.mapper(UniSql.class)}; it
 * joins transactions and passes plugins like any mapper. Values are bound to {@code ?} markers in
 * order, or to {@code {0}}, {@code {1}} by position.
 */
public interface UniSql {
  /** The rows, each as a map from column label to value. */
  Uni<List<Map<String, Object>>> selectList(String sql, @Nullable Object... values);

  /** The rows, mapped as a statement with this result type maps them. */
  <R> Uni<List<R>> selectList(Class<R> type, String sql, @Nullable Object... values);

  /** The one row as this type, or null. Fails with the too-many-results error for several. */
  <R> Uni<@Nullable R> selectOne(Class<R> type, String sql, @Nullable Object... values);

  /** Runs a write or DDL statement, and gives the count of rows that it matched. */
  Uni<Integer> update(String sql, @Nullable Object... values);

  /** Fills the page with its rows, each as a map, and its total. */
  default <P extends IPage<Map<String, Object>>> Uni<P> selectPage(
      P page, String sql, @Nullable Object... values) {
    return Uni.createFrom()
        .failure(new UnsupportedOperationException("only Petrel's own runner pages"));
  }

  /** Fills the page with its rows, as this type, and its total. */
  default <R, P extends IPage<R>> Uni<P> selectPage(
      P page, Class<R> type, String sql, @Nullable Object... values) {
    return Uni.createFrom()
        .failure(new UnsupportedOperationException("only Petrel's own runner pages"));
  }
}
