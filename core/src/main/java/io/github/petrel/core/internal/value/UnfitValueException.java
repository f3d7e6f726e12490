package io.github.petrel.core.internal.value;

import org.jspecify.annotations.Nullable;

/** A value cannot be converted exactly. The message names types and columns, never the value. */
public final class UnfitValueException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public UnfitValueException(String message) {
    super(message);
  }

  /** The cause may quote the value. */
  public UnfitValueException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The one among this error and its causes, since MyBatis wraps what a handler throws. */
  public static @Nullable UnfitValueException within(Throwable error) {
    Throwable cause = error;
    for (int depth = 0; cause != null && depth < 20; depth++) {
      if (cause instanceof UnfitValueException unfit) {
        return unfit;
      }
      cause = cause.getCause();
    }
    return null;
  }
}
