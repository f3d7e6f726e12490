package io.github.petrel.service;

import io.github.petrel.UniMapper;
import java.util.Objects;

/**
 * MyBatis-Plus's {@code ServiceImpl}: a {@link UniService} over the mapper it is given. Extend it
 * or use it as it is. Thread-safe.
 *
 * @param <M> the mapper
 * @param <T> the entity
 */
public class UniServiceImpl<M extends UniMapper<T>, T> implements UniService<T> {
  /** The mapper that does the work. */
  protected final M baseMapper;

  /** A service over the mapper of a {@code Petrel}, a tenant view or a {@code Tx}. */
  public UniServiceImpl(M baseMapper) {
    this.baseMapper = Objects.requireNonNull(baseMapper, "baseMapper");
  }

  @Override
  public M getBaseMapper() {
    return baseMapper;
  }
}
