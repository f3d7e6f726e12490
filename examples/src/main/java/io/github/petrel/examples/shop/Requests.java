package io.github.petrel.examples.shop;

import io.vertx.core.Future;
import io.vertx.core.json.DecodeException;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import org.jspecify.annotations.Nullable;

/** Reads a request's parts, and refuses bad ones with a status and a reason. */
final class Requests {
  private Requests() {}

  static long id(RoutingContext request) {
    return number("id", request.pathParam("id"));
  }

  static long number(RoutingContext request, String name, long otherwise) {
    String text = request.queryParams().get(name);
    return text == null ? otherwise : number(name, text);
  }

  private static long number(String name, String text) {
    require(text.matches("\\d{1,18}"), name + " must be a whole number");
    return Long.parseLong(text);
  }

  static <T> T body(RoutingContext request, Class<T> type) {
    try {
      T body = request.body().isEmpty() ? null : request.body().asPojo(type);
      if (body != null) {
        return body;
      }
    } catch (DecodeException e) {
      throw new HttpException(400, "the body is not the JSON of a " + type.getSimpleName(), e);
    }
    throw new HttpException(400, "the body is missing");
  }

  static void require(boolean condition, String reason) {
    if (!condition) {
      throw new HttpException(400, reason);
    }
  }

  static <T> Future<T> found(@Nullable T entity) {
    return entity == null
        ? Future.failedFuture(new HttpException(404, "not found"))
        : Future.succeededFuture(entity);
  }
}
