package io.github.petrel.examples.shop;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.Json;
import io.vertx.core.streams.ReadStream;
import io.vertx.ext.web.RoutingContext;

/** Sends every product as a line of JSON, as fast as the client reads. */
record Export(ProductMapper products) implements Handler<RoutingContext> {
  @Override
  public void handle(RoutingContext request) {
    HttpServerResponse response = request.response();
    response.setChunked(true).putHeader("content-type", "application/x-ndjson");
    ReadStream<Product> rows = products.lambdaQuery().orderByAsc(Product::getId).stream();
    // When the client hangs up, cancelling gives the cursor and the connection back.
    response.closeHandler(gone -> rows.handler(null));
    response.drainHandler(drained -> rows.resume());
    rows.exceptionHandler(request::fail);
    rows.endHandler(end -> response.end());
    rows.handler(
        product -> {
          response.write(Json.encode(product) + "\n");
          if (response.writeQueueFull()) {
            rows.pause();
          }
        });
  }
}
