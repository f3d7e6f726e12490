package io.github.petrel.examples.shop;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.OptimisticLockException;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.core.error.RetryableConflictException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import org.slf4j.LoggerFactory;

/** Turns Petrel's error types into HTTP answers. */
final class Failures {
  private Failures() {}

  static void answer(RoutingContext request) {
    Throwable failure = request.failure();
    if (request.response().headWritten()) {
      // A broken connection tells the client that the export is incomplete.
      request.response().reset();
    } else if (failure instanceof HttpException refused && refused.getPayload() != null) {
      send(request, refused.getStatusCode(), refused.getPayload());
    } else if (failure instanceof OptimisticLockException) {
      send(request, 409, "someone else changed it; read it again");
    } else if (failure instanceof ConstraintViolationException
        || failure instanceof MappingException) {
      send(request, 422, "a value is not allowed");
    } else if (failure instanceof PoolExhaustedException
        || failure instanceof RetryableConflictException
        || failure instanceof StatementTimeoutException
        || failure instanceof ConnectionLostException) {
      send(request, 503, "the database is busy or away");
    } else if (request.statusCode() >= 400 && request.statusCode() < 500) {
      send(request, request.statusCode(), "bad request");
    } else {
      LoggerFactory.getLogger(Failures.class).error("Request failed", failure);
      send(request, 500, "internal error");
    }
  }

  private static void send(RoutingContext request, int status, String reason) {
    request.response().setStatusCode(status);
    request.json(JsonObject.of("error", reason));
  }
}
