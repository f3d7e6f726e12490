package io.github.petrel.activerecord;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.FutureMapper;
import io.github.petrel.internal.outcome.Outcomes;
import io.vertx.core.Future;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * MyBatis-Plus's {@code Model} with results in a {@link Future}. Each method is one call of the
 * entity's {@link FutureMapper}, so it joins transactions, fails and completes as that does. It
 * fails with the configuration error unless {@link ActiveRecords#bind} or {@link #using} names
 * exactly one mapper. A write gives true if a row changed.
 *
 * @param <T> the entity itself
 */
public abstract class FutureModel<T extends FutureModel<T>> extends Model<T, FutureMapper<T>> {
  private static final long serialVersionUID = 1L;

  /** For entities. */
  protected FutureModel() {}

  /** Inserts this entity and writes its id back. */
  public Future<Boolean> insert() {
    return call(mapper -> mapper.insert(self()).map(Outcomes::changed));
  }

  /** Updates the row with this entity's id if there is one, else inserts. */
  public Future<Boolean> insertOrUpdate() {
    return call(mapper -> mapper.insertOrUpdate(self()));
  }

  /** Deletes the row with this entity's id. */
  public Future<Boolean> deleteById() {
    return call(mapper -> mapper.deleteById(self()).map(Outcomes::changed));
  }

  /** Deletes the row with that id. */
  public Future<Boolean> deleteById(Serializable id) {
    return call(mapper -> mapper.deleteById(id).map(Outcomes::changed));
  }

  /** Deletes the matching rows; a null wrapper matches all. */
  public Future<Boolean> delete(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.delete(wrapper).map(Outcomes::changed));
  }

  /** Updates the row with this entity's id. False also for a stale version. */
  public Future<Boolean> updateById() {
    return call(mapper -> mapper.updateById(self()).map(Outcomes::changed));
  }

  /** Sets this entity's fields and the wrapper's assignments on the matching rows. */
  public Future<Boolean> update(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.update(self(), wrapper).map(Outcomes::changed));
  }

  /** The stored entity with this one's id, or null. */
  public Future<@Nullable T> selectById() {
    return call(mapper -> selectById(primaryKeyValue()));
  }

  /** The entity with that id, or null. */
  public Future<@Nullable T> selectById(Serializable id) {
    return call(mapper -> mapper.selectById(id).map(this::adopt));
  }

  /** The first match, or null; as in stock, several are no error. */
  public Future<@Nullable T> selectOne(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.selectOne(wrapper, false).map(this::adopt));
  }

  /** All entities. */
  public Future<List<T>> selectAll() {
    return selectList(null);
  }

  /** The matching entities. */
  public Future<List<T>> selectList(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.selectList(wrapper).map(this::adoptAll));
  }

  /** Fills the page with its records and total, and gives it back. */
  public <P extends IPage<T>> Future<P> selectPage(P page, @Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.selectPage(page, wrapper).map(this::adoptPage));
  }

  /** How many rows match. */
  public Future<Long> selectCount(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.selectCount(wrapper));
  }

  private <R extends @Nullable Object> Future<R> call(Function<FutureMapper<T>, Future<R>> call) {
    return call(FutureMapper.class, call, Future::failedFuture);
  }
}
