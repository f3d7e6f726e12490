package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** A statement, a lock wait or a transaction ran out of time and was stopped. */
public final class StatementTimeoutException extends PetrelException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public StatementTimeoutException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
