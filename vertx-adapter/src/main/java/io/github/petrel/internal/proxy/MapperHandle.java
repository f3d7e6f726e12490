package io.github.petrel.internal.proxy;

import org.jspecify.annotations.Nullable;

/** What every mapper proxy tells about itself. */
public interface MapperHandle {
  /** The mapper's entity; null if it has no base interface. */
  @Nullable Class<?> entityType();
}
