package io.github.petrel.chain;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.update.Update;
import io.github.petrel.FutureMapper;
import io.github.petrel.internal.outcome.Outcomes;
import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;

/**
 * An update wrapper that ends in one call of its {@link FutureMapper}, and fails and completes as
 * that does. Get it from a mapper's or service's {@code lambdaUpdate()} or {@code update()}. Not
 * thread-safe.
 *
 * @param <T> the entity
 * @param <C> what names a column: a getter or a string
 * @param <W> the stock wrapper inside
 */
@SuppressWarnings("serial")
public final class FutureUpdate<T, C, W extends AbstractWrapper<T, C, W> & Update<W, C>>
    extends UpdateChain<T, C, FutureUpdate<T, C, W>, W> {
  private final transient FutureMapper<T> mapper;

  /** A chain that adds to this wrapper. */
  public FutureUpdate(FutureMapper<T> mapper, W wrapper) {
    super(mapper, wrapper);
    this.mapper = mapper;
  }

  /** Sets the assignments on the matching rows. True if there were any. */
  public Future<Boolean> update() {
    return update(null);
  }

  /** As {@link #update()}, and also sets the entity's fields, fill fields included. */
  public Future<Boolean> update(@Nullable T entity) {
    return mapper.update(entity, getWrapper()).map(Outcomes::changed);
  }

  /** Deletes the matching rows. True if there were any. */
  public Future<Boolean> remove() {
    return mapper.delete(getWrapper()).map(Outcomes::changed);
  }
}
