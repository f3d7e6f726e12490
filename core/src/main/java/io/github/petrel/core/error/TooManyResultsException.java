package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** A method that returns one object found several rows. */
public final class TooManyResultsException extends PetrelException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public TooManyResultsException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
