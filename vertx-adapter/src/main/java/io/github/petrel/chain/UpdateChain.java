package io.github.petrel.chain;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.update.Update;
import org.jspecify.annotations.Nullable;

/** The part of an update chain that does not depend on the async type. */
@SuppressWarnings("serial")
abstract class UpdateChain<
        T, C, S extends UpdateChain<T, C, S, W>, W extends AbstractWrapper<T, C, W> & Update<W, C>>
    extends Chain<T, C, S, W> implements Update<S, C> {

  UpdateChain(Object mapper, W wrapper) {
    super(mapper, wrapper);
  }

  @Override
  public S set(boolean condition, C column, @Nullable Object value, @Nullable String mapping) {
    wrapperChildren.set(condition, condition ? named(column) : column, value, mapping);
    return typedThis;
  }

  @Override
  public S setSql(boolean condition, String sql, Object... values) {
    wrapperChildren.setSql(condition, sql, values);
    return typedThis;
  }

  @Override
  public S setIncrBy(boolean condition, C column, Number amount) {
    wrapperChildren.setIncrBy(condition, condition ? named(column) : column, amount);
    return typedThis;
  }

  @Override
  public S setDecrBy(boolean condition, C column, Number amount) {
    wrapperChildren.setDecrBy(condition, condition ? named(column) : column, amount);
    return typedThis;
  }
}
