package io.github.petrel.internal.transaction;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.RetryableConflictException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.vertx.core.VertxException;
import org.jspecify.annotations.Nullable;

/** The errors for calls that a transaction can no longer take. */
public final class TransactionErrors {
  /** Why a scope that did all its work takes no more. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // A marker that is never thrown.
  static final Throwable FINISHED = new VertxException("finished", true);

  private TransactionErrors() {}

  /** For a call after the end, which had this cause. */
  public static PetrelException ended(Origin origin, @Nullable Throwable cause) {
    return after(origin, "the transaction has ended", FINISHED.equals(cause) ? null : cause);
  }

  /** For a call or a commit after an error that the transaction did not survive. */
  static PetrelException failed(Origin origin, Throwable cause) {
    return after(origin, "the transaction is rolled back after an earlier failure", cause);
  }

  /** Keeps the type where it tells the caller what to do next. */
  private static PetrelException after(Origin origin, String reason, @Nullable Throwable cause) {
    if (!(cause instanceof PetrelException earlier)) {
      return new PetrelException(origin, reason, cause);
    }
    String full = reason + " [" + earlier.getMessage() + "]";
    Origin at = new Origin(origin.method(), origin.sql(), earlier.sqlState());
    if (cause instanceof RetryableConflictException) {
      return new RetryableConflictException(at, full, cause);
    } else if (cause instanceof ConnectionLostException) {
      return new ConnectionLostException(origin, full, cause, false);
    } else if (cause instanceof StatementTimeoutException) {
      return new StatementTimeoutException(origin, full, cause);
    }
    return new PetrelException(origin, full, cause);
  }
}
