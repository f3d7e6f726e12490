package io.github.petrel.examples.manual;

import io.github.petrel.Petrel;
import io.github.petrel.examples.shop.ProductMapper;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;

/** The snippets of docs/production.md. */
final class Production {
  private Production() {}

  static Future<Petrel> start(Vertx vertx, String password) {
    return Petrel.builder(vertx)
        .url("postgresql://db1,db2/shop?sslmode=verify-full&sslrootcert=/etc/shop/ca.pem")
        .user("shop")
        .password(password)
        .maxConnections(16)
        .acquireTimeout(Duration.ofSeconds(5))
        .statementTimeout(Duration.ofSeconds(30))
        .mappers(ProductMapper.class)
        .build();
  }
}
