package io.github.petrel.core.error;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A failed call, transaction or start-up. The message names the mapper method and the cause, and
 * holds no bound value; the server's own words, which may quote one, are in {@link #getCause()}.
 */
public class PetrelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Origin origin;

  /**
   * Where a failure happened.
   *
   * @param method the mapper method as {@code UserMapper.insert}, or the setting at fault
   * @param sql the statement with its markers, if there was one
   * @param sqlState the server's SQLSTATE, if it sent one
   */
  public record Origin(String method, @Nullable String sql, @Nullable String sqlState)
      implements Serializable {
    /** An origin without a statement. */
    public static Origin of(String method) {
      return new Origin(method, null, null);
    }
  }

  /** A failure whose message is the origin's method followed by the reason. */
  public PetrelException(Origin origin, String reason, @Nullable Throwable cause) {
    super(
        origin.method()
            + ": "
            + reason
            + (origin.sqlState() == null ? "" : " (SQLSTATE " + origin.sqlState() + ")"),
        cause);
    this.origin = origin;
  }

  /** The mapper method as {@code UserMapper.insert}, or the setting at fault. */
  public String method() {
    return origin.method();
  }

  /** The statement with its markers; null if the call failed before it had one. */
  public @Nullable String sql() {
    return origin.sql();
  }

  /** The server's SQLSTATE; null if the failure did not come from the server. */
  public @Nullable String sqlState() {
    return origin.sqlState();
  }
}
