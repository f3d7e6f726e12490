package io.github.petrel.examples.billing;

import io.github.petrel.Petrel;
import io.github.petrel.examples.shop.AccountMapper;
import io.github.petrel.examples.shop.Shop;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.VerticleBase;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;

/** Serves the {@link FeeService}. Deploy it with {@link #mayBlock()}. */
public final class Billing extends VerticleBase {
  private final Petrel db;
  private final FeeService fees;
  private volatile int port;

  public Billing(Petrel db) {
    this.db = db;
    this.fees = new FeeService(db.mapper(Accounts.class));
  }

  /** On virtual threads other requests go on while one waits. Before Java 21 they take turns. */
  public static DeploymentOptions mayBlock() {
    return new DeploymentOptions()
        .setThreadingModel(
            Runtime.version().feature() >= 21
                ? ThreadingModel.VIRTUAL_THREAD
                : ThreadingModel.WORKER);
  }

  /** The port, once the verticle is deployed. */
  public int port() {
    return port;
  }

  @Override
  public Future<?> start() {
    Router router = Router.router(vertx);
    router
        .postWithRegex("/accounts/(?<id>\\d{1,18})/fees/(?<cents>\\d{1,18})")
        .handler(this::charge);
    // The hot endpoint has been converted, and waits on no thread.
    AccountMapper reactive = db.mapper(AccountMapper.class);
    router
        .getWithRegex("/accounts/(?<id>\\d{1,18})")
        .respond(request -> reactive.selectById(number(request, "id")));
    return vertx
        .createHttpServer()
        .requestHandler(router)
        .listen(0, Shop.HOST)
        .onSuccess(server -> port = server.actualPort());
  }

  private void charge(RoutingContext request) {
    try {
      request.json(
          db.transactionBlocking(
              tx -> fees.charge(number(request, "id"), number(request, "cents"))));
    } catch (IllegalArgumentException refused) {
      request.response().setStatusCode(422);
      request.json(JsonObject.of("error", refused.getMessage()));
    }
  }

  private static long number(RoutingContext request, String name) {
    return Long.parseLong(request.pathParam(name));
  }
}
