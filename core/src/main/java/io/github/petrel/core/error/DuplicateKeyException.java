package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** A primary key or unique index already holds the value. */
public final class DuplicateKeyException extends ConstraintViolationException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public DuplicateKeyException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
