package io.github.petrel.internal.connect;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.Pool;

/** Takes connections from a pool that the user made. */
public record BorrowingConnector(Pool pool) implements Connector {
  @Override
  public Future<Opened> open(Context detached) {
    Promise<Void> start = Contexts.promise(detached);
    start.complete();
    return start
        .future()
        .compose(onContext -> pool.getConnection())
        .map(lease -> lease.exceptionHandler(reportedToTheCall -> {}))
        .map(lease -> new Opened(new Wire(lease), pool::getConnection));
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
