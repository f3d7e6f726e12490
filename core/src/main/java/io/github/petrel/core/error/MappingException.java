package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** An argument could not become SQL, or a value did not fit its column or property. */
public final class MappingException extends PetrelException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public MappingException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
