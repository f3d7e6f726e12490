package io.github.petrel.internal.proxy;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.TxOptions;
import io.github.petrel.UniSql;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.call.Catalog;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.transaction.Work;
import io.github.petrel.internal.vertx.Contexts;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.ibatis.session.SqlSessionFactory;
import org.jspecify.annotations.Nullable;

/** An instance as users see it: whole, for one tenant, or on its replicas. */
public final class PetrelView implements Petrel {
  private static final Caller TRANSACTION = new Caller(Petrel.class, "Petrel.transaction");

  private static final Caller BLOCKING = new Caller(Petrel.class, "Petrel.transactionBlocking");

  private final Route route;
  private final Map<Class<?>, Object> mappers = new ConcurrentHashMap<>();

  private PetrelView(Route route) {
    this.route = route;
  }

  /** The whole instance. Blocks, to make the proxy classes. */
  public static Petrel of(SharedEngine engine, Catalog catalog, boolean cacheReads) {
    Petrel petrel = new PetrelView(new Route(engine, null, false, null, null));
    if (engine.blocking() != null) {
      engine.blocking().start(catalog, BlockingGateway.of(petrel), cacheReads);
    }
    engine.models().keySet().forEach(petrel::mapper);
    return petrel;
  }

  @Override
  public <M> M mapper(Class<M> type) {
    return type.cast(mappers.computeIfAbsent(type, route::mapper));
  }

  @Override
  public Set<Class<?>> mappers() {
    Set<Class<?>> types = new LinkedHashSet<>(route.engine().models().keySet());
    types.remove(FutureSql.class);
    types.remove(UniSql.class);
    return Collections.unmodifiableSet(types);
  }

  @Override
  public <T extends @Nullable Object> Future<T> transaction(
      TxOptions options, Function<Tx, Future<T>> work) {
    PendingCall call = route.call(TRANSACTION);
    return call.future(result -> transaction(options, call, route.work(work)).onComplete(result));
  }

  @Override
  public <T extends @Nullable Object> Uni<T> transactionUni(
      TxOptions options, Function<Tx, Uni<T>> work) {
    return new CallUni<>(
        route,
        TRANSACTION,
        (call, subscriber, done) ->
            transaction(options, call, route.uniWork(work, subscriber.context())).onComplete(done));
  }

  @Override
  public <T extends @Nullable Object> T transactionBlocking(
      TxOptions options, Function<Tx, T> work) {
    return route.enclose(BLOCKING, gateway -> gateway.begin(BLOCKING, options), work);
  }

  @Override
  public SqlSessionFactory sqlSessionFactory() {
    return route.support("Petrel.sqlSessionFactory").sessions(new BlockingGateway(route));
  }

  Route route() {
    return route;
  }

  private <T> Future<T> transaction(TxOptions options, PendingCall call, Work<T> work) {
    TxOptions routed = route.onReplica() ? options.readOnly(true) : options;
    return route.engine().transactions().transaction(routed, call, work);
  }

  @Override
  public <T extends @Nullable Object> T withState(Supplier<T> work) {
    return Requests.run(route.engine(), work);
  }

  @Override
  public Petrel tenant(Object tenantId) {
    if (!route.engine().tenancy() || tenantId == null) {
      String reason =
          tenantId == null ? "the tenant id is null" : "the builder's tenancy is not set";
      throw new ConfigurationException(Origin.of("Petrel.tenant"), reason, null);
    }
    return new PetrelView(new Route(route.engine(), tenantId, route.onReplica(), null, null));
  }

  @Override
  public Petrel replica() {
    return new PetrelView(new Route(route.engine(), route.tenant(), true, null, null));
  }

  @Override
  public Future<Void> close() {
    Promise<Void> closed = Contexts.promise(route.engine().vertx().getOrCreateContext());
    route.engine().closer().get().onComplete(closed);
    return closed.future();
  }
}
