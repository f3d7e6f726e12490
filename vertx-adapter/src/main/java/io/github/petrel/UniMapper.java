package io.github.petrel;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.conditions.update.LambdaUpdateWrapper;
import com.baomidou.mybatisplus.core.conditions.update.UpdateWrapper;
import com.baomidou.mybatisplus.core.mapper.Mapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.toolkit.support.SFunction;
import io.github.petrel.chain.UniQuery;
import io.github.petrel.chain.UniUpdate;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.core.page.KeysetPage;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * MyBatis-Plus's {@code BaseMapper} with results in a {@link Uni}.
 *
 * <p>Nothing happens until a result is subscribed to; each subscription reads the arguments and the
 * current transaction, and runs again. Cancelling stops the work on the server. Items and failures
 * ({@link PetrelException}) arrive on the subscriber's context.
 *
 * @param <T> the entity
 */
public interface UniMapper<T> extends Mapper<T> {

  /** Inserts the entity; null fields take their column's default. Writes the id back. */
  Uni<Integer> insert(T entity);

  /** Inserts all entities or none, and gives the row count. */
  Uni<Integer> insert(Collection<T> entities);

  /** As {@link #insert(Collection)}, with at most {@code batchSize} rows in a statement. */
  Uni<Integer> insert(Collection<T> entities, int batchSize);

  /** Inserts the entity and writes its null fields as NULL, except a version or delete flag. */
  Uni<Integer> insertAllColumn(T entity);

  /**
   * Inserts the entity, and gives it with its id and fill values. A record cannot take those, so it
   * comes back as a copy.
   */
  default Uni<T> insertAndGet(T entity) {
    return insert(entity).map(count -> entity);
  }

  /** Updates the row with the entity's id if there is one, else inserts. True if a row changed. */
  Uni<Boolean> insertOrUpdate(T entity);

  /** Inserts or updates all entities or none, and gives the row count. */
  Uni<Integer> insertOrUpdate(Collection<T> entities);

  /** As {@link #insertOrUpdate(Collection)}, with at most {@code batchSize} rows in a statement. */
  Uni<Integer> insertOrUpdate(Collection<T> entities, int batchSize);

  /**
   * Inserts the entity, or updates the row with its id, in one atomic statement. An update raises
   * the row's version without checking it. Fails with the duplicate-key error if that row is
   * logically deleted or hidden by a plugin or tenant.
   */
  Uni<Integer> upsert(T entity);

  /** As {@link #upsert(Object)} for all entities or none, and gives their number. */
  Uni<Integer> upsert(Collection<T> entities);

  /** Deletes the row, logically where the entity has a delete flag. */
  Uni<Integer> deleteById(Serializable id);

  /** As {@link #deleteById(Serializable)}; {@code useFill} says whether fill fields are set. */
  Uni<Integer> deleteById(Object idOrEntity, boolean useFill);

  /** Deletes the row with the entity's id. */
  Uni<Integer> deleteById(T entity);

  /** Deletes the rows whose columns equal the map's values. */
  Uni<Integer> deleteByMap(Map<String, Object> columns);

  /** Deletes the matching rows; a null wrapper matches all. */
  Uni<Integer> delete(@Nullable Wrapper<T> wrapper);

  /** Deletes all rows with these ids or none. A null or empty list touches no row. */
  Uni<Integer> deleteByIds(@Nullable Collection<?> ids);

  /** As {@link #deleteByIds(Collection)}; {@code useFill} says whether fill fields are set. */
  Uni<Integer> deleteByIds(@Nullable Collection<?> ids, boolean useFill);

  /** The older name of {@link #deleteByIds(Collection)}. */
  Uni<Integer> deleteBatchIds(@Nullable Collection<?> ids);

  /**
   * Updates the row with the entity's id. A stale version gives 0 and leaves the entity's version.
   */
  Uni<Integer> updateById(T entity);

  /** Updates the entities in one transaction, and gives the count of rows that matched. */
  Uni<Integer> updateById(Collection<T> entities);

  /** As {@link #updateById(Collection)}, with at most {@code batchSize} rows sent at a time. */
  Uni<Integer> updateById(Collection<T> entities, int batchSize);

  /**
   * As {@link #updateById(Object)}, but fails with the optimistic-lock error instead of giving 0.
   */
  Uni<Integer> updateByIdOrFail(T entity);

  /** As {@link #updateById(Object)}, and writes null fields as NULL. */
  Uni<Integer> updateAllColumnById(T entity);

  /**
   * Loads the entity, applies the change and updates it; on a version conflict, starts over after a
   * short random pause. Gives the stored entity, or null if there is no such row. Fails with the
   * optimistic-lock error after {@code maxAttempts}.
   */
  Uni<@Nullable T> updateWithRetry(Serializable id, int maxAttempts, Consumer<? super T> change);

  /** Sets the entity's fields and the wrapper's assignments on the matching rows. */
  Uni<Integer> update(@Nullable T entity, @Nullable Wrapper<T> wrapper);

  /** Sets the wrapper's assignments on the matching rows. */
  Uni<Integer> update(Wrapper<T> wrapper);

  /** Begins an update or delete with columns by name. */
  default UniUpdate<T, String, UpdateWrapper<T>> update() {
    return new UniUpdate<>(this, new UpdateWrapper<T>());
  }

  /** The entity with this id, or null. */
  Uni<@Nullable T> selectById(Serializable id);

  /** The entities with these ids, in no set order. A null or empty list finds none. */
  Uni<List<T>> selectByIds(@Nullable Collection<? extends Serializable> ids);

  /** The older name of {@link #selectByIds(Collection)}. */
  Uni<List<T>> selectBatchIds(@Nullable Collection<? extends Serializable> ids);

  /** The entities whose columns equal the map's values. */
  Uni<List<T>> selectByMap(Map<String, Object> columns);

  /** The one match, or null. Fails with the too-many-results error if there are several. */
  Uni<@Nullable T> selectOne(@Nullable Wrapper<T> wrapper);

  /** As {@link #selectOne(Wrapper)}; without {@code throwEx}, the first of several. */
  Uni<@Nullable T> selectOne(@Nullable Wrapper<T> wrapper, boolean throwEx);

  /** Whether any row matches. */
  Uni<Boolean> exists(@Nullable Wrapper<T> wrapper);

  /** How many rows match. */
  Uni<Long> selectCount(@Nullable Wrapper<T> wrapper);

  /** The matching entities. */
  Uni<List<T>> selectList(@Nullable Wrapper<T> wrapper);

  /** One page of the matching entities; sets the page's total. */
  Uni<List<T>> selectList(@Nullable IPage<T> page, @Nullable Wrapper<T> wrapper);

  /** The matching rows, each as a map from column label to value. */
  Uni<List<Map<String, Object>>> selectMaps(@Nullable Wrapper<T> wrapper);

  /** One page of the matching rows as maps; sets the page's total. */
  Uni<List<Map<String, Object>>> selectMaps(
      @Nullable IPage<? extends Map<String, Object>> page, @Nullable Wrapper<T> wrapper);

  /** The first column of each matching row. */
  <E> Uni<List<E>> selectObjs(@Nullable Wrapper<T> wrapper);

  /** Fills the page with its records and total, and gives it back. */
  <P extends IPage<T>> Uni<P> selectPage(P page, @Nullable Wrapper<T> wrapper);

  /** As {@link #selectPage}, with rows as maps. */
  <P extends IPage<Map<String, Object>>> Uni<P> selectMapsPage(
      P page, @Nullable Wrapper<T> wrapper);

  /** The matching entities after the keyset's token, in the keyset's order. */
  Uni<KeysetPage<T>> selectKeyset(Keyset keyset, @Nullable Wrapper<T> wrapper);

  /** The matching entities through a server cursor. Each subscription runs the query. */
  Multi<T> stream(@Nullable Wrapper<T> wrapper);

  /** As {@link #stream(Wrapper)}, fetching {@code fetchSize} rows at a time. */
  Multi<T> stream(@Nullable Wrapper<T> wrapper, int fetchSize);

  /** Begins a query with columns by name. */
  default UniQuery<T, String, QueryWrapper<T>> query() {
    return new UniQuery<>(this, new QueryWrapper<T>());
  }

  /** Begins a query with columns by getter. */
  default UniQuery<T, SFunction<T, ?>, LambdaQueryWrapper<T>> lambdaQuery() {
    return new UniQuery<>(this, new LambdaQueryWrapper<T>());
  }

  /** Begins an update or delete with columns by getter. */
  default UniUpdate<T, SFunction<T, ?>, LambdaUpdateWrapper<T>> lambdaUpdate() {
    return new UniUpdate<>(this, new LambdaUpdateWrapper<T>());
  }
}
