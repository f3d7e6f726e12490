package io.github.petrel.support;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.streams.ReadStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits, on the test's thread and for a bounded time, for asynchronous results. */
public final class Await {
  /** The one Vert.x of the test JVM. Do not close it. */
  public static final Vertx VERTX = Vertx.vertx();

  private static final long LIMIT_SECONDS = 90;

  private Await() {}

  /** The result; a failure is thrown as it is, or wrapped if it is a checked one. */
  public static <T> T await(Future<T> future) {
    waitFor(future);
    if (future.succeeded()) {
      return future.result();
    }
    if (future.cause() instanceof Error error) {
      throw error;
    }
    if (future.cause() instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    throw new AssertionError(future.cause());
  }

  /** Subscribes and gives the item. */
  public static <T> T await(Uni<T> uni) {
    return await(future(uni));
  }

  /** The failure, which must be of this type. */
  public static <E extends Throwable> E failure(Class<E> type, Future<?> future) {
    waitFor(future);
    assertThat(future.failed()).as("failed, but gave %s", future.result()).isTrue();
    assertThat(future.cause()).isInstanceOf(type);
    return type.cast(future.cause());
  }

  /** Starts the work on an event loop, on a context of its own, and waits for its result. */
  public static <T> T onLoop(Supplier<Future<T>> work) {
    Promise<T> result = Promise.promise();
    String deployment =
        await(
            VERTX.deployVerticle(
                new AbstractVerticle() {
                  @Override
                  public void start() {
                    Future.succeededFuture().compose(unused -> work.get()).onComplete(result);
                  }
                }));
    try {
      return await(result.future());
    } finally {
      await(VERTX.undeploy(deployment));
    }
  }

  /** Starts the stream and gathers its items. */
  public static <T> Future<List<T>> collect(ReadStream<T> stream) {
    Promise<List<T>> result = Promise.promise();
    List<T> items = new ArrayList<>();
    stream.exceptionHandler(result::tryFail);
    stream.endHandler(end -> result.tryComplete(items));
    stream.handler(items::add);
    return result.future();
  }

  /** Polls until the condition holds. */
  public static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - start).as(what).isLessThan(SECONDS.toNanos(LIMIT_SECONDS));
      LockSupport.parkNanos(5_000_000);
    }
  }

  /** Subscribes now. The future has no context, so it completes wherever the Uni does. */
  public static <T> Future<T> future(Uni<T> uni) {
    Promise<T> result = Promise.promise();
    uni.subscribe().with(result::complete, result::fail);
    return result.future();
  }

  private static void waitFor(Future<?> future) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    future.onComplete(unused -> done.complete(null));
    try {
      done.get(LIMIT_SECONDS, SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError("no result", e);
    }
  }
}
