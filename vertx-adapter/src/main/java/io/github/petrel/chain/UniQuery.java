package io.github.petrel.chain;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.query.Query;
import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.UniMapper;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A query wrapper that ends in one call of its {@link UniMapper}, and fails and completes as that
 * does. Get it from a mapper's or service's {@code lambdaQuery()} or {@code query()}. Not
 * thread-safe.
 *
 * @param <T> the entity
 * @param <C> what names a column: a getter or a string
 * @param <W> the stock wrapper inside
 */
@SuppressWarnings("serial")
public final class UniQuery<T, C, W extends AbstractWrapper<T, C, W> & Query<W, T, C>>
    extends QueryChain<T, C, UniQuery<T, C, W>, W> {
  private final transient UniMapper<T> mapper;

  /** A chain that adds to this wrapper. */
  public UniQuery(UniMapper<T> mapper, W wrapper) {
    super(mapper, wrapper);
    this.mapper = mapper;
  }

  /** The one match, or null. Fails with the too-many-results error if there are several. */
  public Uni<@Nullable T> one() {
    return mapper.selectOne(getWrapper());
  }

  /** As {@link #one}, with empty for null. */
  public Uni<Optional<T>> oneOpt() {
    return one().map(Optional::ofNullable);
  }

  /** The matching entities. */
  public Uni<List<T>> list() {
    return mapper.selectList(getWrapper());
  }

  /** One page of the matching entities; sets the page's total. */
  public Uni<List<T>> list(IPage<T> page) {
    return mapper.selectList(page, getWrapper());
  }

  /** Fills the page with its records and total, and gives it back. */
  public <P extends IPage<T>> Uni<P> page(P page) {
    return mapper.selectPage(page, getWrapper());
  }

  /** How many rows match. */
  public Uni<Long> count() {
    return mapper.selectCount(getWrapper());
  }

  /** Whether any row matches. */
  public Uni<Boolean> exists() {
    return mapper.exists(getWrapper());
  }

  /** The matching entities through a server cursor. */
  public Multi<T> stream() {
    return mapper.stream(getWrapper());
  }
}
