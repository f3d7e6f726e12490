package io.github.petrel.activerecord;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.UniMapper;
import io.github.petrel.internal.outcome.Outcomes;
import io.smallrye.mutiny.Uni;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * MyBatis-Plus's {@code Model} with results in a {@link Uni}. Each method is one call of the
 * entity's {@link UniMapper}, so it joins transactions, fails and completes as that does. It fails
 * with the configuration error unless {@link ActiveRecords#bind} or {@link #using} names exactly
 * one mapper. A write gives true if a row changed.
 *
 * @param <T> the entity itself
 */
public abstract class UniModel<T extends UniModel<T>> extends Model<T, UniMapper<T>> {
  private static final long serialVersionUID = 1L;

  /** For entities. */
  protected UniModel() {}

  /** Inserts this entity and writes its id back. */
  public Uni<Boolean> insert() {
    return call(mapper -> mapper.insert(self()).map(Outcomes::changed));
  }

  /** Updates the row with this entity's id if there is one, else inserts. */
  public Uni<Boolean> insertOrUpdate() {
    return call(mapper -> mapper.insertOrUpdate(self()));
  }

  /** Deletes the row with this entity's id. */
  public Uni<Boolean> deleteById() {
    return call(mapper -> mapper.deleteById(self()).map(Outcomes::changed));
  }

  /** Deletes the row with that id. */
  public Uni<Boolean> deleteById(Serializable id) {
    return call(mapper -> mapper.deleteById(id).map(Outcomes::changed));
  }

  /** Deletes the matching rows; a null wrapper matches all. */
  public Uni<Boolean> delete(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.delete(wrapper).map(Outcomes::changed));
  }

  /** Updates the row with this entity's id. False also for a stale version. */
  public Uni<Boolean> updateById() {
    return call(mapper -> mapper.updateById(self()).map(Outcomes::changed));
  }

  /** Sets this entity's fields and the wrapper's assignments on the matching rows. */
  public Uni<Boolean> update(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.update(self(), wrapper).map(Outcomes::changed));
  }

  /** The stored entity with this one's id, or null. */
  public Uni<@Nullable T> selectById() {
    return call(mapper -> Uni.createFrom().deferred(() -> selectById(primaryKeyValue())));
  }

  /** The entity with that id, or null. */
  public Uni<@Nullable T> selectById(Serializable id) {
    return call(mapper -> mapper.selectById(id).map(this::adopt));
  }

  /** The first match, or null; as in stock, several are no error. */
  public Uni<@Nullable T> selectOne(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.selectOne(wrapper, false).map(this::adopt));
  }

  /** All entities. */
  public Uni<List<T>> selectAll() {
    return selectList(null);
  }

  /** The matching entities. */
  public Uni<List<T>> selectList(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.selectList(wrapper).map(this::adoptAll));
  }

  /** Fills the page with its records and total, and gives it back. */
  public <P extends IPage<T>> Uni<P> selectPage(P page, @Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.selectPage(page, wrapper).map(this::adoptPage));
  }

  /** How many rows match. */
  public Uni<Long> selectCount(@Nullable Wrapper<T> wrapper) {
    return call(mapper -> mapper.selectCount(wrapper));
  }

  private <R extends @Nullable Object> Uni<R> call(Function<UniMapper<T>, Uni<R>> call) {
    return call(UniMapper.class, call, Uni.createFrom()::failure);
  }
}
