package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** A deadlock or serialization failure undid the work; running it again may succeed. */
public final class RetryableConflictException extends PetrelException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public RetryableConflictException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
