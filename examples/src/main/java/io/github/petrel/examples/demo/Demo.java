package io.github.petrel.examples.demo;

import io.github.petrel.Petrel;
import io.github.petrel.examples.billing.Billing;
import io.github.petrel.examples.mutiny.Sale;
import io.github.petrel.examples.shop.Product;
import io.github.petrel.examples.shop.Shop;
import io.github.petrel.examples.shop.ShopDatabase;
import io.github.petrel.testkit.EmbeddedServer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Vertx;
import io.vertx.core.json.Json;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;

/** Starts a database and the shop, and runs the tour and the Mutiny pipeline. */
public final class Demo {
  private Demo() {}

  /** Takes its options from the environment, where a password does not show in a process list. */
  public static void main(String[] arguments) {
    try {
      run(DemoOptions.of(System.getenv()), new Transcript(System.out::println));
    } catch (Exception e) {
      System.err.println("The demo failed: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void run(DemoOptions options, Transcript out) throws InterruptedException {
    if (!options.url().isEmpty()) {
      show(options, out);
      return;
    }
    boolean embedded = options.mysql().isEmpty();
    out.note(embedded ? "Starting embedded PostgreSQL ..." : "Starting MySQL ...");
    try (EmbeddedServer server =
        embedded
            ? EmbeddedServer.start(Engine.POSTGRESQL)
            : EmbeddedServer.startFrom(Engine.MARIADB, Path.of(options.mysql()))) {
      TestDatabase database = server.createDatabase();
      show(options.on(database), out);
    }
  }

  static void show(DemoOptions options, Transcript out) throws InterruptedException {
    Vertx vertx = Vertx.vertx();
    try {
      Petrel db =
          ShopDatabase.open(vertx, options.url(), builder -> options.logIn(builder).listener(out))
              .await();
      Shop shop = new Shop(db, options.port());
      vertx.deployVerticle(shop).await();
      String address = "http://" + Shop.HOST + ":" + shop.port();
      long account = new Tour(address, out).run();

      Billing billing = new Billing(db);
      vertx.deployVerticle(billing, Billing.mayBlock()).await();
      new Tour("http://" + Shop.HOST + ":" + billing.port(), out).bill(account);

      out.heading("A Mutiny pipeline: 10% off what costs more than 7000 cents");
      for (Product product : Sale.run(db).await().indefinitely()) {
        out.note(Json.encode(product));
      }
      if (options.serve()) {
        out.heading("Serving " + address + "/products until Ctrl-C");
        new CountDownLatch(1).await();
      }
      db.close().await();
    } finally {
      vertx.close().await();
    }
  }
}
