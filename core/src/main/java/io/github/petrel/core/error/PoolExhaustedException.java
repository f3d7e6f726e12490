package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** The wait queue was full, or no connection came free in time. The statement was not sent. */
public final class PoolExhaustedException extends PetrelException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public PoolExhaustedException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
