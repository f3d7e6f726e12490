package io.github.petrel.internal.pool;

import io.vertx.sqlclient.DatabaseException;
import org.jspecify.annotations.Nullable;

/** What one database's errors mean. */
public interface ServerErrors {
  /** What a server's error means to the caller. */
  enum Fault {
    DUPLICATE_KEY,
    CONSTRAINT,
    CONFLICT,
    TIMEOUT,
    VALUE,
    LOST,
    LOGIN,
    READ_ONLY,
    STALE_STATEMENT,
    OTHER
  }

  /** How much of a transaction an error ruins. */
  enum Damage {
    STATEMENT,
    SAVEPOINT,
    TRANSACTION
  }

  Fault fault(DatabaseException error);

  Damage damage(DatabaseException error);

  /** The server's words, which may quote a value. */
  String message(DatabaseException error);

  /** The constraint or column that the error is about, such as {@code column age}. */
  @Nullable String subject(DatabaseException error);

  /** Whether the words speak of the statement or the server, and never of stored data. */
  boolean quotesNoData(DatabaseException error);
}
