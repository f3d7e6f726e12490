package io.github.petrel.internal.pool;

import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.function.Supplier;

/** Where a pool's connections come from. */
public interface Connector {
  /**
   * A connection, and how to open a second one to the same server.
   *
   * @param second used to stop the first one's statement
   */
  record Opened(PhysicalConnection physical, Supplier<Future<PhysicalConnection>> second) {}

  /** Opens a connection on the context's event loop. */
  Future<Opened> open(Context detached);

  /** Whether the connections are on loan from a user's pool, and go back to it after each use. */
  boolean borrows();

  /** The setting that names the server, and its address, for messages. */
  String name();

  Future<Void> close();
}
