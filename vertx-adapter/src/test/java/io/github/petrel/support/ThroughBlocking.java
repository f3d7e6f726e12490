package io.github.petrel.support;

import static io.github.petrel.support.Await.await;

import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.TxOptions;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.Set;
import java.util.function.Function;
import org.apache.ibatis.session.SqlSessionFactory;

/** A Petrel whose mappers call the interfaces that stock runs, and give completed futures. */
record ThroughBlocking(Petrel real) implements Petrel {
  @Override
  public <M> M mapper(Class<M> type) {
    Object twin = real.mapper(Twin.STOCK.of(type));
    return type.isInstance(twin)
        ? type.cast(twin)
        : Twin.STOCK.front(type, (method, args) -> Oracle.outcome(twin, method, args));
  }

  @Override
  public Set<Class<?>> mappers() {
    return real.mappers();
  }

  @Override
  public <T> Future<T> transaction(TxOptions options, Function<Tx, Future<T>> work) {
    return Future.future(
        outcome ->
            outcome.complete(real.transactionBlocking(options, tx -> await(work.apply(tx)))));
  }

  @Override
  public <T> Uni<T> transactionUni(TxOptions options, Function<Tx, Uni<T>> work) {
    return real.transactionUni(options, work);
  }

  @Override
  public <T> T transactionBlocking(TxOptions options, Function<Tx, T> work) {
    return real.transactionBlocking(options, work);
  }

  @Override
  public SqlSessionFactory sqlSessionFactory() {
    return real.sqlSessionFactory();
  }

  @Override
  public Petrel tenant(Object tenantId) {
    return new ThroughBlocking(real.tenant(tenantId));
  }

  @Override
  public Petrel replica() {
    return new ThroughBlocking(real.replica());
  }

  @Override
  public Future<Void> close() {
    return real.close();
  }
}
