package io.github.petrel.internal.proxy;

import io.github.petrel.Tx;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.transaction.Work;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A user's handle on a transaction or savepoint. */
record TxView(Route route) implements Tx {
  private static final Caller SAVEPOINT = new Caller(Tx.class, "Tx.savepoint");

  @Override
  public <M> M mapper(Class<M> type) {
    return route.mapper(type);
  }

  @Override
  public <T extends @Nullable Object> Future<T> savepoint(Function<Tx, Future<T>> work) {
    PendingCall call = route.call(SAVEPOINT);
    return call.future(result -> savepoint(call, route.work(work)).onComplete(result));
  }

  @Override
  public <T extends @Nullable Object> Uni<T> savepointUni(Function<Tx, Uni<T>> work) {
    return new CallUni<>(
        route,
        SAVEPOINT,
        (call, subscriber, done) ->
            savepoint(call, route.uniWork(work, subscriber.context())).onComplete(done));
  }

  @Override
  public <T extends @Nullable Object> T savepointBlocking(Function<Tx, T> work) {
    return route.enclose(SAVEPOINT, gateway -> gateway.savepoint(SAVEPOINT), work);
  }

  private <T> Future<T> savepoint(PendingCall call, Work<T> work) {
    return route.engine().transactions().savepoint(route.session(call), call, work);
  }

  @Override
  public String toString() {
    return "Tx";
  }
}
