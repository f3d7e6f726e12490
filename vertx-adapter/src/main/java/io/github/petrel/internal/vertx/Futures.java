package io.github.petrel.internal.vertx;

import io.vertx.core.Future;
import java.util.concurrent.CompletionException;

/** For the hosts, which start and stop Petrel on a thread that may block. */
public final class Futures {
  private Futures() {}

  /** Waits for the result, and throws an unchecked failure as it is. */
  public static <T> T join(Future<T> future) {
    try {
      return future.toCompletionStage().toCompletableFuture().join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }
}
