package io.github.petrel.internal.pool;

import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.Pool;

/** Takes connections from a pool that the user made. */
public record BorrowingConnector(Pool pool, DatabaseClient client) implements Connector {
  @Override
  public Future<Opened> open(Context detached) {
    Promise<Void> start = Contexts.promise(detached);
    start.complete();
    return start
        .future()
        .compose(onContext -> borrow())
        .map(physical -> new Opened(physical, this::borrow));
  }

  private Future<PhysicalConnection> borrow() {
    return pool.getConnection().compose(client::adopt);
  }

  @Override
  public boolean borrows() {
    return true;
  }

  @Override
  public String name() {
    return "the pool's server";
  }

  @Override
  public Future<Void> close() {
    return Future.succeededFuture();
  }
}
