package io.github.petrel.chain;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.query.Query;
import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.FutureMapper;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A query wrapper that ends in one call of its {@link FutureMapper}, and fails and completes as
 * that does. Get it from a mapper's or service's {@code lambdaQuery()} or {@code query()}. Not
 * thread-safe.
 *
 * @param <T> the entity
 * @param <C> what names a column: a getter or a string
 * @param <W> the stock wrapper inside
 */
@SuppressWarnings("serial")
public final class FutureQuery<T, C, W extends AbstractWrapper<T, C, W> & Query<W, T, C>>
    extends QueryChain<T, C, FutureQuery<T, C, W>, W> {
  private final transient FutureMapper<T> mapper;

  /** A chain that adds to this wrapper. */
  public FutureQuery(FutureMapper<T> mapper, W wrapper) {
    super(mapper, wrapper);
    this.mapper = mapper;
  }

  /** The one match, or null. Fails with the too-many-results error if there are several. */
  public Future<@Nullable T> one() {
    return mapper.selectOne(getWrapper());
  }

  /** As {@link #one}, with empty for null. */
  public Future<Optional<T>> oneOpt() {
    return one().map(Optional::ofNullable);
  }

  /** The matching entities. */
  public Future<List<T>> list() {
    return mapper.selectList(getWrapper());
  }

  /** One page of the matching entities; sets the page's total. */
  public Future<List<T>> list(IPage<T> page) {
    return mapper.selectList(page, getWrapper());
  }

  /** Fills the page with its records and total, and gives it back. */
  public <P extends IPage<T>> Future<P> page(P page) {
    return mapper.selectPage(page, getWrapper());
  }

  /** How many rows match. */
  public Future<Long> count() {
    return mapper.selectCount(getWrapper());
  }

  /** Whether any row matches. */
  public Future<Boolean> exists() {
    return mapper.exists(getWrapper());
  }

  /** The matching entities through a server cursor. */
  public ReadStream<T> stream() {
    return mapper.stream(getWrapper());
  }
}
