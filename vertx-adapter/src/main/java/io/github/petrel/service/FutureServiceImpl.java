package io.github.petrel.service;

import io.github.petrel.FutureMapper;
import java.util.Objects;

/**
 * MyBatis-Plus's {@code ServiceImpl}: a {@link FutureService} over the mapper it is given. Extend
 * it or use it as it is. Thread-safe.
 *
 * @param <M> the mapper
 * @param <T> the entity
 */
public class FutureServiceImpl<M extends FutureMapper<T>, T> implements FutureService<T> {
  /** The mapper that does the work. */
  protected final M baseMapper;

  /** A service over the mapper of a {@code Petrel}, a tenant view or a {@code Tx}. */
  public FutureServiceImpl(M baseMapper) {
    this.baseMapper = Objects.requireNonNull(baseMapper, "baseMapper");
  }

  @Override
  public M getBaseMapper() {
    return baseMapper;
  }
}
