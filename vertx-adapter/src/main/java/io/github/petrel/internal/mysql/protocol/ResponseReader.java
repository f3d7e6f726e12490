package io.github.petrel.internal.mysql.protocol;

import io.vertx.core.Promise;
import org.jspecify.annotations.Nullable;

/** Reads the server's answer to one command. */
abstract class ResponseReader<T> {
  final Promise<T> promise = Promise.promise();

  private @Nullable Throwable failure;

  /** Takes the next packet; true if it was the last. */
  abstract boolean receive(Packet packet, CommandQueue conversation);

  /** The outcome, once the last packet has come without a failure. */
  abstract T value();

  /** Has the request fail when its answer ends. The first reason counts. */
  final void fail(Throwable reason) {
    failure = failure == null ? reason : failure;
  }

  final boolean hasFailed() {
    return failure != null;
  }

  final void finish() {
    if (failure == null) {
      promise.complete(value());
    } else {
      promise.fail(failure);
    }
  }
}
