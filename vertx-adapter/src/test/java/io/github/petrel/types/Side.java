package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.support.Db;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Function;

/** Runs a call outside a transaction and inside one, where the clients behave differently. */
enum Side {
  OUTSIDE,
  INSIDE;

  <M, R> Future<R> start(Db db, Class<M> mapper, Function<M, Future<R>> call) {
    return this == OUTSIDE
        ? call.apply(db.mapper(mapper))
        : db.petrel().transaction(tx -> call.apply(tx.mapper(mapper)));
  }

  <M, R> R call(Db db, Class<M> mapper, Function<M, Future<R>> call) {
    return await(start(db, mapper, call));
  }

  /** The result of a read, which must be the same on both sides. The first call is inside. */
  static <M, R> R both(Db db, Class<M> mapper, Function<M, Future<R>> read) {
    R inside = INSIDE.call(db, mapper, read);
    assertThat(OUTSIDE.call(db, mapper, read)).usingRecursiveComparison().isEqualTo(inside);
    return inside;
  }

  static <R> R one(Db db, Class<R> type, String sql, Object... values) {
    return both(db, FutureSql.class, runner -> runner.selectOne(type, sql, values));
  }

  static <R> List<R> all(Db db, Class<R> type, String sql, Object... values) {
    return both(db, FutureSql.class, runner -> runner.selectList(type, sql, values));
  }

  Future<Integer> update(Db db, String sql, Object... values) {
    return start(db, FutureSql.class, runner -> runner.update(sql, values));
  }
}
