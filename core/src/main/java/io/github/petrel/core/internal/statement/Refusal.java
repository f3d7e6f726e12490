package io.github.petrel.core.internal.statement;

import org.jspecify.annotations.Nullable;

/** A mistake of the caller's. The message holds no value, and gets the method's name later. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String reason) {
    super(reason);
  }

  public Refusal(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
