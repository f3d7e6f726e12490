package io.github.petrel.activerecord;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfoHelper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The part of a model that does not depend on the async type. No method here is a getter. */
abstract class Model<T extends Model<T, M>, M> implements Serializable {
  private static final long serialVersionUID = 1L;

  private transient @Nullable M chosenMapper;

  /**
   * Makes this entity, and those that it loads, use this mapper instead of the bound one: a tenant
   * view's, a transaction's or another database's.
   *
   * @return this entity
   */
  public T using(M mapper) {
    chosenMapper = Objects.requireNonNull(mapper, "mapper");
    return self();
  }

  @SuppressWarnings("unchecked")
  final T self() {
    return (T) this;
  }

  final <R> R call(Class<?> kind, Function<M, R> call, Function<Throwable, R> failed) {
    try {
      @SuppressWarnings("unchecked")
      M mapper = chosenMapper == null ? (M) ActiveRecords.mapper(getClass(), kind) : chosenMapper;
      return call.apply(mapper);
    } catch (PetrelException e) {
      return failed.apply(e);
    }
  }

  final Serializable primaryKeyValue() {
    TableInfo table = TableInfoHelper.getTableInfo(getClass());
    if (table != null
        && table.havePK()
        && table.getPropertyValue(this, table.getKeyProperty()) instanceof Serializable id) {
      return id;
    }
    throw new MappingException(
        Origin.of(getClass().getSimpleName() + ".selectById"), "the entity has no id", null);
  }

  /** Else an entity read from one database would be written to the bound one. */
  final @Nullable T adopt(@Nullable T loaded) {
    return loaded == null || chosenMapper == null ? loaded : loaded.using(chosenMapper);
  }

  final List<T> adoptAll(List<T> loaded) {
    loaded.forEach(this::adopt);
    return loaded;
  }

  final <P extends IPage<T>> P adoptPage(P page) {
    adoptAll(page.getRecords());
    return page;
  }
}
