package io.github.petrel.internal.pool;

import io.github.petrel.core.internal.step.Result;
import io.vertx.core.Future;

/** The rows of one select, a few at a time, inside a transaction. */
public interface ServerCursor {
  /** The next rows. Call it when the last fetch has ended. */
  Future<Result> fetch();

  /** Whether rows may be left after the last fetch. */
  boolean hasMore();

  /** Frees what the server holds, from any thread, even during a fetch. Call it once. */
  void close();
}
