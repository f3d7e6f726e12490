package io.github.petrel.internal.pool;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlConnectOptions;

/** Opens connections of one kind and logs in. */
public interface Dialler {
  /**
   * A connection on the context's event loop.
   *
   * @param limitMillis after which the caller gives up, so that the socket is of no more use
   */
  Future<PhysicalConnection> dial(Context detached, SqlConnectOptions host, long limitMillis);

  Future<Void> close();
}
