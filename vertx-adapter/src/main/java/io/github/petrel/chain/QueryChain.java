package io.github.petrel.chain;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.query.Query;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import java.util.List;
import java.util.function.Predicate;

/** The part of a query chain that does not depend on the async type. */
@SuppressWarnings("serial")
abstract class QueryChain<
        T, C, S extends QueryChain<T, C, S, W>, W extends AbstractWrapper<T, C, W> & Query<W, T, C>>
    extends Chain<T, C, S, W> implements Query<S, T, C> {

  QueryChain(Object mapper, W wrapper) {
    super(mapper, wrapper);
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs")
  public final S select(C... columns) {
    return select(true, List.of(columns));
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs")
  public final S select(boolean condition, C... columns) {
    return condition ? select(true, List.of(columns)) : typedThis;
  }

  @Override
  public S select(boolean condition, List<C> columns) {
    wrapperChildren.select(
        condition, condition ? columns.stream().map(this::named).toList() : columns);
    return typedThis;
  }

  @Override
  public S select(Predicate<TableFieldInfo> fields) {
    return select(wrapperChildren.getEntityClass(), fields);
  }

  @Override
  public S select(Class<T> entityClass, Predicate<TableFieldInfo> fields) {
    wrapperChildren.select(entityClass, fields);
    return typedThis;
  }
}
