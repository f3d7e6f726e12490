package io.github.petrel.examples.shop;

import io.github.petrel.Petrel;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;

/** The shop's HTTP server. It has no login, so it listens on loopback only. */
public final class Shop extends VerticleBase {
  public static final String HOST = "127.0.0.1";
  private static final int LARGEST_BODY = 16 * 1024;

  private final Petrel db;
  private volatile int port;

  /** Port 0 takes a free one. */
  public Shop(Petrel db, int port) {
    this.db = db;
    this.port = port;
  }

  /** The port, once the verticle is deployed. */
  public int port() {
    return port;
  }

  @Override
  public Future<?> start() {
    Router router = Router.router(vertx);
    router.route().handler(BodyHandler.create(false).setBodyLimit(LARGEST_BODY));
    router.route().failureHandler(Failures::answer);
    ProductMapper products = db.mapper(ProductMapper.class);
    router.get("/products/export").handler(new Export(products));
    new ProductRoutes(products).addTo(router);
    new AccountRoutes(db).addTo(router);
    return vertx
        .createHttpServer()
        .requestHandler(router)
        .listen(port, HOST)
        .onSuccess(server -> port = server.actualPort());
  }
}
