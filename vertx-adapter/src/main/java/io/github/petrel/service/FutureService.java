package io.github.petrel.service;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.conditions.update.LambdaUpdateWrapper;
import com.baomidou.mybatisplus.core.conditions.update.UpdateWrapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.core.toolkit.support.SFunction;
import io.github.petrel.FutureMapper;
import io.github.petrel.chain.FutureQuery;
import io.github.petrel.chain.FutureUpdate;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.internal.outcome.Outcomes;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * MyBatis-Plus's {@code IService} with results in a {@link Future}; {@link FutureServiceImpl} is
 * its base class. Each method is one call of the {@link FutureMapper}, so it joins transactions,
 * fails and completes as that does. A write gives true if a row changed.
 *
 * @param <T> the entity
 */
public interface FutureService<T> {
  /** The mapper that does the work. */
  FutureMapper<T> getBaseMapper();

  /** Inserts the entity and writes its id back. */
  default Future<Boolean> save(T entity) {
    return getBaseMapper().insert(entity).map(Outcomes::changed);
  }

  /** Inserts all entities or none. */
  default Future<Boolean> saveBatch(Collection<T> entities) {
    return getBaseMapper().insert(entities).map(Outcomes::changed);
  }

  /** Inserts all entities or none, with at most {@code batchSize} in a statement. */
  default Future<Boolean> saveBatch(Collection<T> entities, int batchSize) {
    return getBaseMapper().insert(entities, batchSize).map(Outcomes::changed);
  }

  /** Updates the row with the entity's id if there is one, else inserts. */
  default Future<Boolean> saveOrUpdate(T entity) {
    return getBaseMapper().insertOrUpdate(entity);
  }

  /** Inserts or updates all entities or none. False only if there are none. */
  default Future<Boolean> saveOrUpdateBatch(Collection<T> entities) {
    return getBaseMapper().insertOrUpdate(entities).map(Outcomes.ran(entities));
  }

  /** As {@link #saveOrUpdateBatch(Collection)}, {@code batchSize} at a time. */
  default Future<Boolean> saveOrUpdateBatch(Collection<T> entities, int batchSize) {
    return getBaseMapper().insertOrUpdate(entities, batchSize).map(Outcomes.ran(entities));
  }

  /** Deletes the row, logically where the entity has a delete flag. */
  default Future<Boolean> removeById(Serializable id) {
    return getBaseMapper().deleteById(id).map(Outcomes::changed);
  }

  /** Deletes the row; {@code useFill} says whether a logical delete sets fill fields. */
  default Future<Boolean> removeById(Serializable id, boolean useFill) {
    return getBaseMapper().deleteById(id, useFill).map(Outcomes::changed);
  }

  /** Deletes the row with the entity's id. */
  default Future<Boolean> removeById(T entity) {
    return getBaseMapper().deleteById(entity).map(Outcomes::changed);
  }

  /** Deletes the rows whose columns equal the map's values. Fails if the map is empty. */
  default Future<Boolean> removeByMap(Map<String, Object> columns) {
    PetrelException refusal = Outcomes.refusal(this, columns);
    return refusal == null
        ? getBaseMapper().deleteByMap(columns).map(Outcomes::changed)
        : Future.failedFuture(refusal);
  }

  /** Deletes the matching rows; a null wrapper matches all. */
  default Future<Boolean> remove(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().delete(wrapper).map(Outcomes::changed);
  }

  /** Deletes the rows with these ids. A null or empty list touches no row. */
  default Future<Boolean> removeByIds(@Nullable Collection<?> ids) {
    return getBaseMapper().deleteByIds(ids).map(Outcomes::changed);
  }

  /** Deletes the rows; {@code useFill} says whether a logical delete sets fill fields. */
  default Future<Boolean> removeByIds(@Nullable Collection<?> ids, boolean useFill) {
    return getBaseMapper().deleteByIds(ids, useFill).map(Outcomes::changed);
  }

  /** Another name of {@link #removeByIds(Collection)}. */
  default Future<Boolean> removeBatchByIds(@Nullable Collection<?> ids) {
    return removeByIds(ids);
  }

  /** Updates the row with the entity's id. False also for a stale version. */
  default Future<Boolean> updateById(T entity) {
    return getBaseMapper().updateById(entity).map(Outcomes::changed);
  }

  /** Sets the wrapper's assignments on the matching rows. */
  default Future<Boolean> update(Wrapper<T> wrapper) {
    return update(null, wrapper);
  }

  /** Sets the entity's fields and the wrapper's assignments on the matching rows. */
  default Future<Boolean> update(@Nullable T entity, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().update(entity, wrapper).map(Outcomes::changed);
  }

  /** Begins an update or delete with columns by name. */
  default FutureUpdate<T, String, UpdateWrapper<T>> update() {
    return getBaseMapper().update();
  }

  /**
   * Updates the entities in one transaction. As in stock, it is false only if there are none; the
   * mapper's {@code updateById} tells how many rows matched.
   */
  default Future<Boolean> updateBatchById(Collection<T> entities) {
    return getBaseMapper().updateById(entities).map(Outcomes.ran(entities));
  }

  /** As {@link #updateBatchById(Collection)}, {@code batchSize} at a time. */
  default Future<Boolean> updateBatchById(Collection<T> entities, int batchSize) {
    return getBaseMapper().updateById(entities, batchSize).map(Outcomes.ran(entities));
  }

  /** The entity with this id, or null. */
  default Future<@Nullable T> getById(Serializable id) {
    return getBaseMapper().selectById(id);
  }

  /** The entity with this id, if there is one. */
  default Future<Optional<T>> getOptById(Serializable id) {
    return getById(id).map(Optional::ofNullable);
  }

  /** The one match, or null. Fails with the too-many-results error if there are several. */
  default Future<@Nullable T> getOne(@Nullable Wrapper<T> wrapper) {
    return getOne(wrapper, true);
  }

  /** As {@link #getOne(Wrapper)}; without {@code throwEx}, the first of several. */
  default Future<@Nullable T> getOne(@Nullable Wrapper<T> wrapper, boolean throwEx) {
    return getBaseMapper().selectOne(wrapper, throwEx);
  }

  /** As {@link #getOne(Wrapper)}, with empty for null. */
  default Future<Optional<T>> getOneOpt(@Nullable Wrapper<T> wrapper) {
    return getOneOpt(wrapper, true);
  }

  /** As {@link #getOne(Wrapper, boolean)}, with empty for null. */
  default Future<Optional<T>> getOneOpt(@Nullable Wrapper<T> wrapper, boolean throwEx) {
    return getOne(wrapper, throwEx).map(Optional::ofNullable);
  }

  /** The first of {@link #listMaps(Wrapper)}, or null. */
  default Future<@Nullable Map<String, Object>> getMap(@Nullable Wrapper<T> wrapper) {
    return listMaps(wrapper).map(Outcomes::first);
  }

  /** The first of {@link #listObjs(Wrapper, Function)}, or null. */
  default <V> Future<@Nullable V> getObj(
      @Nullable Wrapper<T> wrapper, Function<? super Object, V> convert) {
    return listObjs(wrapper, convert).map(Outcomes::first);
  }

  /** Whether any row matches. */
  default Future<Boolean> exists(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().exists(wrapper);
  }

  /** How many rows there are. */
  default Future<Long> count() {
    return count(Wrappers.emptyWrapper());
  }

  /** How many rows match. */
  default Future<Long> count(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectCount(wrapper);
  }

  /** All entities. */
  default Future<List<T>> list() {
    return list(Wrappers.emptyWrapper());
  }

  /** The matching entities. */
  default Future<List<T>> list(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectList(wrapper);
  }

  /** One page of all entities; sets the page's total. */
  default Future<List<T>> list(IPage<T> page) {
    return list(page, Wrappers.emptyWrapper());
  }

  /** One page of the matching entities; sets the page's total. */
  default Future<List<T>> list(IPage<T> page, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectList(page, wrapper);
  }

  /** The entities with these ids, in no set order. */
  default Future<List<T>> listByIds(@Nullable Collection<? extends Serializable> ids) {
    return getBaseMapper().selectByIds(ids);
  }

  /** The entities whose columns equal the map's values. */
  default Future<List<T>> listByMap(Map<String, Object> columns) {
    return getBaseMapper().selectByMap(columns);
  }

  /** All rows, each as a map from column label to value. */
  default Future<List<Map<String, Object>>> listMaps() {
    return listMaps(Wrappers.emptyWrapper());
  }

  /** The matching rows as maps. */
  default Future<List<Map<String, Object>>> listMaps(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectMaps(wrapper);
  }

  /** One page of all rows as maps; sets the page's total. */
  default Future<List<Map<String, Object>>> listMaps(IPage<? extends Map<String, Object>> page) {
    return listMaps(page, Wrappers.emptyWrapper());
  }

  /** One page of the matching rows as maps; sets the page's total. */
  default Future<List<Map<String, Object>>> listMaps(
      IPage<? extends Map<String, Object>> page, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectMaps(page, wrapper);
  }

  /** The first column of each row. */
  default <E> Future<List<E>> listObjs() {
    return listObjs(Wrappers.emptyWrapper());
  }

  /** The first column of each matching row. */
  default <E> Future<List<E>> listObjs(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectObjs(wrapper);
  }

  /** The first column of each row, without nulls and converted. */
  default <V> Future<List<V>> listObjs(Function<? super Object, V> convert) {
    return listObjs(Wrappers.emptyWrapper(), convert);
  }

  /** The first column of each matching row, without nulls and converted. */
  default <V> Future<List<V>> listObjs(
      @Nullable Wrapper<T> wrapper, Function<? super Object, V> convert) {
    return getBaseMapper().selectObjs(wrapper).map(Outcomes.converted(convert));
  }

  /** Fills the page from all entities, and gives it back. */
  default <P extends IPage<T>> Future<P> page(P page) {
    return page(page, Wrappers.emptyWrapper());
  }

  /** Fills the page from the matching entities, and gives it back. */
  default <P extends IPage<T>> Future<P> page(P page, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectPage(page, wrapper);
  }

  /** As {@link #page(IPage)}, with rows as maps. */
  default <P extends IPage<Map<String, Object>>> Future<P> pageMaps(P page) {
    return pageMaps(page, Wrappers.emptyWrapper());
  }

  /** As {@link #page(IPage, Wrapper)}, with rows as maps. */
  default <P extends IPage<Map<String, Object>>> Future<P> pageMaps(
      P page, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectMapsPage(page, wrapper);
  }

  /** The matching entities through a server cursor. */
  default ReadStream<T> stream(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().stream(wrapper);
  }

  /** Begins a query with columns by name. */
  default FutureQuery<T, String, QueryWrapper<T>> query() {
    return getBaseMapper().query();
  }

  /** Begins a query with columns by getter. */
  default FutureQuery<T, SFunction<T, ?>, LambdaQueryWrapper<T>> lambdaQuery() {
    return getBaseMapper().lambdaQuery();
  }

  /** Begins a query for the rows that equal the entity's non-null fields. */
  default FutureQuery<T, SFunction<T, ?>, LambdaQueryWrapper<T>> lambdaQuery(T entity) {
    return lambdaQuery().setEntity(entity);
  }

  /** Begins an update or delete with columns by getter. */
  default FutureUpdate<T, SFunction<T, ?>, LambdaUpdateWrapper<T>> lambdaUpdate() {
    return getBaseMapper().lambdaUpdate();
  }
}
