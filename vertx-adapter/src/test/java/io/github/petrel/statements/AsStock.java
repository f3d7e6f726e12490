package io.github.petrel.statements;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.support.Db;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;

/** Compares a call with stock's, once outside a transaction and once inside. */
final class AsStock {
  private AsStock() {}

  /** Asserts equal objects of equal classes, and gives Petrel's. */
  static <M, R> R reads(Db db, Class<M> type, Function<M, Future<R>> call) {
    R outside = await(call.apply(db.mapper(type)));
    R inside = inTransaction(db, type, call);
    R expected = await(call.apply(db.stock(type)));
    for (R actual : Arrays.asList(outside, inside)) {
      assertThat(actual).usingRecursiveComparison().withStrictTypeChecking().isEqualTo(expected);
    }
    return outside;
  }

  /** Asserts equal results and equal tables, and gives Petrel's result. */
  static <M, R> R writes(Db db, Class<M> type, Function<M, Future<R>> call) {
    db.actsAsStock(type, mapper -> await(call.apply(mapper)));
    AtomicBoolean stocksTurn = new AtomicBoolean(true);
    return db.actsAsStock(
        type,
        mapper ->
            stocksTurn.getAndSet(false)
                ? await(call.apply(mapper))
                : inTransaction(db, type, call));
  }

  /** Starts each call when the one before has succeeded, and gives their results. */
  @SafeVarargs
  static <R> Future<List<R>> inTurn(Supplier<Future<? extends R>>... calls) {
    List<R> results = new ArrayList<>();
    Future<?> chain = Future.succeededFuture();
    for (Supplier<Future<? extends R>> call : calls) {
      chain = chain.compose(before -> call.get().map(results::add));
    }
    return chain.map(results);
  }

  static <M, R> R inTransaction(Db db, Class<M> type, Function<M, Future<R>> call) {
    return await(db.petrel().transaction(tx -> call.apply(tx.mapper(type))));
  }
}
