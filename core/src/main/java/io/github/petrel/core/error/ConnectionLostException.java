package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** The server could not be reached, or the connection ended during the call. */
public final class ConnectionLostException extends PetrelException {
  private static final long serialVersionUID = 1L;

  private final boolean outcomeUnknown;

  /** A failure whose message is the origin's method followed by the reason. */
  public ConnectionLostException(
      Origin origin, String reason, @Nullable Throwable cause, boolean outcomeUnknown) {
    super(origin, outcomeUnknown ? reason + "; the outcome is unknown" : reason, cause);
    this.outcomeUnknown = outcomeUnknown;
  }

  /**
   * True if the work may have been committed: the connection ended during COMMIT, or during a write
   * outside a transaction. Look before you repeat it.
   */
  public boolean outcomeUnknown() {
    return outcomeUnknown;
  }
}
