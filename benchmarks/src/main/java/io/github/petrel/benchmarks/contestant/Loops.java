package io.github.petrel.benchmarks.contestant;

import io.vertx.core.Context;
import io.vertx.core.Deployable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Two verticles' contexts, each on its own event loop. */
public record Loops(Vertx vertx, Context first, Context second) {
  public static Loops start() {
    Vertx vertx =
        Vertx.vertx(
            new VertxOptions()
                .setEventLoopPoolSize(2)
                // A slow peer's batch may hold its loop for seconds; that shows in its figures.
                .setMaxEventLoopExecuteTime(Duration.ofMinutes(1).toNanos()));
    return new Loops(vertx, deploy(vertx), deploy(vertx));
  }

  private static Context deploy(Vertx vertx) {
    Promise<Context> deployed = Promise.promise();
    Deployable verticle =
        context -> {
          deployed.complete(context);
          return Future.succeededFuture();
        };
    return vertx.deployVerticle(verticle).compose(id -> deployed.future()).await();
  }

  /** Starts the work on the context and waits for its result. */
  public static <T> T await(Context context, Supplier<Future<T>> work) {
    Promise<T> result = Promise.promise();
    context.runOnContext(
        ignored -> Future.succeededFuture().compose(none -> work.get()).onComplete(result));
    return result.future().await();
  }

  static Setup.Lane lane(Context context, Store store) {
    return new Setup.Lane(task -> context.runOnContext(ignored -> task.run()), store);
  }

  /** One store, called from one verticle or from both. */
  List<Setup> sharing(Store store) {
    return List.of(
        new Setup("1-loop", List.of(lane(first, store))),
        new Setup("2-loops", List.of(lane(first, store), lane(second, store))));
  }
}
