package io.github.petrel.chain;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.update.Update;
import io.github.petrel.UniMapper;
import io.github.petrel.internal.outcome.Outcomes;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/**
 * An update wrapper that ends in one call of its {@link UniMapper}, and fails and completes as that
 * does. Get it from a mapper's or service's {@code lambdaUpdate()} or {@code update()}. Not
 * thread-safe.
 *
 * @param <T> the entity
 * @param <C> what names a column: a getter or a string
 * @param <W> the stock wrapper inside
 */
@SuppressWarnings("serial")
public final class UniUpdate<T, C, W extends AbstractWrapper<T, C, W> & Update<W, C>>
    extends UpdateChain<T, C, UniUpdate<T, C, W>, W> {
  private final transient UniMapper<T> mapper;

  /** A chain that adds to this wrapper. */
  public UniUpdate(UniMapper<T> mapper, W wrapper) {
    super(mapper, wrapper);
    this.mapper = mapper;
  }

  /** Sets the assignments on the matching rows. True if there were any. */
  public Uni<Boolean> update() {
    return update(null);
  }

  /** As {@link #update()}, and also sets the entity's fields, fill fields included. */
  public Uni<Boolean> update(@Nullable T entity) {
    return mapper.update(entity, getWrapper()).map(Outcomes::changed);
  }

  /** Deletes the matching rows. True if there were any. */
  public Uni<Boolean> remove() {
    return mapper.delete(getWrapper()).map(Outcomes::changed);
  }
}
