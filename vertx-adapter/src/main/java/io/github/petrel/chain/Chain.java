package io.github.petrel.chain;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.extension.conditions.AbstractChainWrapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.render.Accessors;
import io.github.petrel.core.internal.render.WrapperText;
import io.github.petrel.internal.proxy.MapperHandle;

/** Stock's conditions, on a wrapper that knows its mapper's entity. */
@SuppressWarnings("serial")
abstract class Chain<T, C, S extends Chain<T, C, S, W>, W extends AbstractWrapper<T, C, W>>
    extends AbstractChainWrapper<T, C, S, W> {

  @SuppressWarnings("unchecked")
  Chain(Object mapper, W wrapper) {
    wrapperChildren = wrapper;
    // Without it, a getter that a base class declares would be looked up in the base class.
    if (mapper instanceof MapperHandle handle) {
      wrapper.setEntityClass((Class<T>) handle.entityType());
    }
  }

  /** A column for a method of the wrapper that asks for its name at once. */
  C named(C column) {
    if (Accessors.isLambda(column)) {
      throw new MappingException(
          Origin.of(getClass().getSimpleName()), WrapperText.NO_LAMBDA, null);
    }
    return Accessors.asGetter(column);
  }
}
