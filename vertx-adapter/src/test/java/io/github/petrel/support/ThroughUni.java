package io.github.petrel.support;

import static io.github.petrel.support.Await.future;

import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.TxOptions;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A Petrel whose Future methods subscribe to the real one's Uni methods at once. */
record ThroughUni(Petrel real) implements Petrel {
  @Override
  public <M> M mapper(Class<M> type) {
    return front(type, real.mapper(Twin.UNI.of(type)));
  }

  @Override
  public Set<Class<?>> mappers() {
    return real.mappers();
  }

  @Override
  public <T> Future<T> transaction(TxOptions options, Function<Tx, Future<T>> work) {
    return future(transactionUni(options, tx -> uni(work.apply(tx))));
  }

  @Override
  public <T> Uni<T> transactionUni(TxOptions options, Function<Tx, Uni<T>> work) {
    return real.transactionUni(options, tx -> work.apply(new UniTx(tx)));
  }

  @Override
  public <T> T withState(Supplier<T> work) {
    return real.withState(work);
  }

  @Override
  public Petrel tenant(Object tenantId) {
    return new ThroughUni(real.tenant(tenantId));
  }

  @Override
  public Petrel replica() {
    return new ThroughUni(real.replica());
  }

  @Override
  public Future<Void> close() {
    return real.close();
  }

  private record UniTx(Tx real) implements Tx {
    @Override
    public <M> M mapper(Class<M> type) {
      return front(type, real.mapper(Twin.UNI.of(type)));
    }

    @Override
    public <T> Future<T> savepoint(Function<Tx, Future<T>> work) {
      return future(savepointUni(tx -> uni(work.apply(tx))));
    }

    @Override
    public <T> Uni<T> savepointUni(Function<Tx, Uni<T>> work) {
      return real.savepointUni(tx -> work.apply(new UniTx(tx)));
    }
  }

  private static <M> M front(Class<M> type, Object twin) {
    if (type.isInstance(twin)) {
      return type.cast(twin);
    }
    return Twin.UNI.front(
        type,
        (method, args) -> {
          Object result = method.invoke(twin, args);
          return result instanceof Uni<?> uni ? future(uni) : new MultiStream<>((Multi<?>) result);
        });
  }

  private static <T> Uni<T> uni(Future<T> future) {
    return future == null
        ? null
        : Uni.createFrom().emitter(to -> future.onComplete(to::complete, to::fail));
  }
}
