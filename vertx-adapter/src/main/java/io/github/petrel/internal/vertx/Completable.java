package io.github.petrel.internal.vertx;

import io.vertx.core.AsyncResult;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import org.jspecify.annotations.NullUnmarked;

/**
 * Takes an outcome without a future around it. It stands in for Vert.x 5's type of this name, which
 * 4.5 lacks.
 */
@FunctionalInterface
@NullUnmarked
public interface Completable<T> extends Handler<AsyncResult<T>> {
  /** The failure is null on success. */
  void complete(T result, Throwable failure);

  default void succeed(T result) {
    complete(result, null);
  }

  default void fail(Throwable failure) {
    complete(null, failure);
  }

  @Override
  default void handle(AsyncResult<T> outcome) {
    complete(outcome.result(), outcome.cause());
  }

  /** Lets a lambda with two parameters listen to a future. */
  static <T> Completable<T> of(Completable<T> listener) {
    return listener;
  }

  static <T> Completable<T> into(Promise<T> promise) {
    return (result, failure) -> {
      if (failure == null) {
        promise.tryComplete(result);
      } else {
        promise.tryFail(failure);
      }
    };
  }
}
