package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** The row has another version than the entity, or is gone. */
public final class OptimisticLockException extends PetrelException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public OptimisticLockException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
