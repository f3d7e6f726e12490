package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** A constraint refused the write: not null, foreign key, check or, as a subclass, unique. */
public class ConstraintViolationException extends PetrelException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public ConstraintViolationException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
