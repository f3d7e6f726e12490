package io.github.petrel.service;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.conditions.update.LambdaUpdateWrapper;
import com.baomidou.mybatisplus.core.conditions.update.UpdateWrapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.core.toolkit.support.SFunction;
import io.github.petrel.UniMapper;
import io.github.petrel.chain.UniQuery;
import io.github.petrel.chain.UniUpdate;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.internal.outcome.Outcomes;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * MyBatis-Plus's {@code IService} with results in a {@link Uni}; {@link UniServiceImpl} is its base
 * class. Each method is one call of the {@link UniMapper}, so it joins transactions, fails and
 * completes as that does. A write gives true if a row changed.
 *
 * @param <T> the entity
 */
public interface UniService<T> {
  /** The mapper that does the work. */
  UniMapper<T> getBaseMapper();

  /** Inserts the entity and writes its id back. */
  default Uni<Boolean> save(T entity) {
    return getBaseMapper().insert(entity).map(Outcomes::changed);
  }

  /** Inserts all entities or none. */
  default Uni<Boolean> saveBatch(Collection<T> entities) {
    return getBaseMapper().insert(entities).map(Outcomes::changed);
  }

  /** Inserts all entities or none, with at most {@code batchSize} in a statement. */
  default Uni<Boolean> saveBatch(Collection<T> entities, int batchSize) {
    return getBaseMapper().insert(entities, batchSize).map(Outcomes::changed);
  }

  /** Updates the row with the entity's id if there is one, else inserts. */
  default Uni<Boolean> saveOrUpdate(T entity) {
    return getBaseMapper().insertOrUpdate(entity);
  }

  /** Inserts or updates all entities or none. False only if there are none. */
  default Uni<Boolean> saveOrUpdateBatch(Collection<T> entities) {
    return getBaseMapper().insertOrUpdate(entities).map(Outcomes.ran(entities));
  }

  /** As {@link #saveOrUpdateBatch(Collection)}, {@code batchSize} at a time. */
  default Uni<Boolean> saveOrUpdateBatch(Collection<T> entities, int batchSize) {
    return getBaseMapper().insertOrUpdate(entities, batchSize).map(Outcomes.ran(entities));
  }

  /** Deletes the row, logically where the entity has a delete flag. */
  default Uni<Boolean> removeById(Serializable id) {
    return getBaseMapper().deleteById(id).map(Outcomes::changed);
  }

  /** Deletes the row; {@code useFill} says whether a logical delete sets fill fields. */
  default Uni<Boolean> removeById(Serializable id, boolean useFill) {
    return getBaseMapper().deleteById(id, useFill).map(Outcomes::changed);
  }

  /** Deletes the row with the entity's id. */
  default Uni<Boolean> removeById(T entity) {
    return getBaseMapper().deleteById(entity).map(Outcomes::changed);
  }

  /** Deletes the rows whose columns equal the map's values. Fails if the map is empty. */
  default Uni<Boolean> removeByMap(Map<String, Object> columns) {
    Uni<Boolean> remove = getBaseMapper().deleteByMap(columns).map(Outcomes::changed);
    // The map is read at each subscription, so it is checked then.
    return Uni.createFrom()
        .deferred(
            () -> {
              PetrelException refusal = Outcomes.refusal(this, columns);
              return refusal == null ? remove : Uni.createFrom().failure(refusal);
            });
  }

  /** Deletes the matching rows; a null wrapper matches all. */
  default Uni<Boolean> remove(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().delete(wrapper).map(Outcomes::changed);
  }

  /** Deletes the rows with these ids. A null or empty list touches no row. */
  default Uni<Boolean> removeByIds(@Nullable Collection<?> ids) {
    return getBaseMapper().deleteByIds(ids).map(Outcomes::changed);
  }

  /** Deletes the rows; {@code useFill} says whether a logical delete sets fill fields. */
  default Uni<Boolean> removeByIds(@Nullable Collection<?> ids, boolean useFill) {
    return getBaseMapper().deleteByIds(ids, useFill).map(Outcomes::changed);
  }

  /** Another name of {@link #removeByIds(Collection)}. */
  default Uni<Boolean> removeBatchByIds(@Nullable Collection<?> ids) {
    return removeByIds(ids);
  }

  /** Updates the row with the entity's id. False also for a stale version. */
  default Uni<Boolean> updateById(T entity) {
    return getBaseMapper().updateById(entity).map(Outcomes::changed);
  }

  /** Sets the wrapper's assignments on the matching rows. */
  default Uni<Boolean> update(Wrapper<T> wrapper) {
    return update(null, wrapper);
  }

  /** Sets the entity's fields and the wrapper's assignments on the matching rows. */
  default Uni<Boolean> update(@Nullable T entity, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().update(entity, wrapper).map(Outcomes::changed);
  }

  /** Begins an update or delete with columns by name. */
  default UniUpdate<T, String, UpdateWrapper<T>> update() {
    return getBaseMapper().update();
  }

  /**
   * Updates the entities in one transaction. As in stock, it is false only if there are none; the
   * mapper's {@code updateById} tells how many rows matched.
   */
  default Uni<Boolean> updateBatchById(Collection<T> entities) {
    return getBaseMapper().updateById(entities).map(Outcomes.ran(entities));
  }

  /** As {@link #updateBatchById(Collection)}, {@code batchSize} at a time. */
  default Uni<Boolean> updateBatchById(Collection<T> entities, int batchSize) {
    return getBaseMapper().updateById(entities, batchSize).map(Outcomes.ran(entities));
  }

  /** The entity with this id, or null. */
  default Uni<@Nullable T> getById(Serializable id) {
    return getBaseMapper().selectById(id);
  }

  /** The entity with this id, if there is one. */
  default Uni<Optional<T>> getOptById(Serializable id) {
    return getById(id).map(Optional::ofNullable);
  }

  /** The one match, or null. Fails with the too-many-results error if there are several. */
  default Uni<@Nullable T> getOne(@Nullable Wrapper<T> wrapper) {
    return getOne(wrapper, true);
  }

  /** As {@link #getOne(Wrapper)}; without {@code throwEx}, the first of several. */
  default Uni<@Nullable T> getOne(@Nullable Wrapper<T> wrapper, boolean throwEx) {
    return getBaseMapper().selectOne(wrapper, throwEx);
  }

  /** As {@link #getOne(Wrapper)}, with empty for null. */
  default Uni<Optional<T>> getOneOpt(@Nullable Wrapper<T> wrapper) {
    return getOneOpt(wrapper, true);
  }

  /** As {@link #getOne(Wrapper, boolean)}, with empty for null. */
  default Uni<Optional<T>> getOneOpt(@Nullable Wrapper<T> wrapper, boolean throwEx) {
    return getOne(wrapper, throwEx).map(Optional::ofNullable);
  }

  /** The first of {@link #listMaps(Wrapper)}, or null. */
  default Uni<@Nullable Map<String, Object>> getMap(@Nullable Wrapper<T> wrapper) {
    return listMaps(wrapper).map(Outcomes::first);
  }

  /** The first of {@link #listObjs(Wrapper, Function)}, or null. */
  default <V> Uni<@Nullable V> getObj(
      @Nullable Wrapper<T> wrapper, Function<? super Object, V> convert) {
    return listObjs(wrapper, convert).map(Outcomes::first);
  }

  /** Whether any row matches. */
  default Uni<Boolean> exists(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().exists(wrapper);
  }

  /** How many rows there are. */
  default Uni<Long> count() {
    return count(Wrappers.emptyWrapper());
  }

  /** How many rows match. */
  default Uni<Long> count(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectCount(wrapper);
  }

  /** All entities. */
  default Uni<List<T>> list() {
    return list(Wrappers.emptyWrapper());
  }

  /** The matching entities. */
  default Uni<List<T>> list(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectList(wrapper);
  }

  /** One page of all entities; sets the page's total. */
  default Uni<List<T>> list(IPage<T> page) {
    return list(page, Wrappers.emptyWrapper());
  }

  /** One page of the matching entities; sets the page's total. */
  default Uni<List<T>> list(IPage<T> page, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectList(page, wrapper);
  }

  /** The entities with these ids, in no set order. */
  default Uni<List<T>> listByIds(@Nullable Collection<? extends Serializable> ids) {
    return getBaseMapper().selectByIds(ids);
  }

  /** The entities whose columns equal the map's values. */
  default Uni<List<T>> listByMap(Map<String, Object> columns) {
    return getBaseMapper().selectByMap(columns);
  }

  /** All rows, each as a map from column label to value. */
  default Uni<List<Map<String, Object>>> listMaps() {
    return listMaps(Wrappers.emptyWrapper());
  }

  /** The matching rows as maps. */
  default Uni<List<Map<String, Object>>> listMaps(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectMaps(wrapper);
  }

  /** One page of all rows as maps; sets the page's total. */
  default Uni<List<Map<String, Object>>> listMaps(IPage<? extends Map<String, Object>> page) {
    return listMaps(page, Wrappers.emptyWrapper());
  }

  /** One page of the matching rows as maps; sets the page's total. */
  default Uni<List<Map<String, Object>>> listMaps(
      IPage<? extends Map<String, Object>> page, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectMaps(page, wrapper);
  }

  /** The first column of each row. */
  default <E> Uni<List<E>> listObjs() {
    return listObjs(Wrappers.emptyWrapper());
  }

  /** The first column of each matching row. */
  default <E> Uni<List<E>> listObjs(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectObjs(wrapper);
  }

  /** The first column of each row, without nulls and converted. */
  default <V> Uni<List<V>> listObjs(Function<? super Object, V> convert) {
    return listObjs(Wrappers.emptyWrapper(), convert);
  }

  /** The first column of each matching row, without nulls and converted. */
  default <V> Uni<List<V>> listObjs(
      @Nullable Wrapper<T> wrapper, Function<? super Object, V> convert) {
    return getBaseMapper().selectObjs(wrapper).map(Outcomes.converted(convert));
  }

  /** Fills the page from all entities, and gives it back. */
  default <P extends IPage<T>> Uni<P> page(P page) {
    return page(page, Wrappers.emptyWrapper());
  }

  /** Fills the page from the matching entities, and gives it back. */
  default <P extends IPage<T>> Uni<P> page(P page, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectPage(page, wrapper);
  }

  /** As {@link #page(IPage)}, with rows as maps. */
  default <P extends IPage<Map<String, Object>>> Uni<P> pageMaps(P page) {
    return pageMaps(page, Wrappers.emptyWrapper());
  }

  /** As {@link #page(IPage, Wrapper)}, with rows as maps. */
  default <P extends IPage<Map<String, Object>>> Uni<P> pageMaps(
      P page, @Nullable Wrapper<T> wrapper) {
    return getBaseMapper().selectMapsPage(page, wrapper);
  }

  /** The matching entities through a server cursor. */
  default Multi<T> stream(@Nullable Wrapper<T> wrapper) {
    return getBaseMapper().stream(wrapper);
  }

  /** Begins a query with columns by name. */
  default UniQuery<T, String, QueryWrapper<T>> query() {
    return getBaseMapper().query();
  }

  /** Begins a query with columns by getter. */
  default UniQuery<T, SFunction<T, ?>, LambdaQueryWrapper<T>> lambdaQuery() {
    return getBaseMapper().lambdaQuery();
  }

  /** Begins a query for the rows that equal the entity's non-null fields. */
  default UniQuery<T, SFunction<T, ?>, LambdaQueryWrapper<T>> lambdaQuery(T entity) {
    return lambdaQuery().setEntity(entity);
  }

  /** Begins an update or delete with columns by getter. */
  default UniUpdate<T, SFunction<T, ?>, LambdaUpdateWrapper<T>> lambdaUpdate() {
    return getBaseMapper().lambdaUpdate();
  }
}
