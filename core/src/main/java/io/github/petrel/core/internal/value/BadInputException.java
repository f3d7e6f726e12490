package io.github.petrel.core.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * A caller's mistake, or a value that cannot be converted exactly. The message never holds a value,
 * and gets the mapper method's name later.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  /** The cause may quote the value. */
  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The one among this error and its causes, since MyBatis wraps what a handler throws. */
  public static @Nullable BadInputException within(Throwable error) {
    Throwable cause = error;
    for (int depth = 0; cause != null && depth < 20; depth++) {
      if (cause instanceof BadInputException bad) {
        return bad;
      }
      cause = cause.getCause();
    }
    return null;
  }
}
