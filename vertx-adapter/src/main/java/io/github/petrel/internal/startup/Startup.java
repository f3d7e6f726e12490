package io.github.petrel.internal.startup;

import io.github.petrel.Petrel;
import io.vertx.core.Future;
import io.vertx.core.Vertx;

/** Turns settings into a running instance. */
public final class Startup {
  private Startup() {}

  public static Future<Petrel> start(Vertx vertx, Settings settings) {
    return Future.failedFuture("the engine is not built yet");
  }
}
