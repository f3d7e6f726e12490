package io.github.petrel.examples.shop;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.function.UnaryOperator;

/** Opens the shop's database with the settings of {@code application.yml}. */
public final class ShopDatabase {
  private static final String PRODUCTS =
      """
      create table if not exists petrel_demo_product (
        id %s primary key,
        name varchar(100) not null,
        price_cents bigint not null check (price_cents >= 0),
        version int not null default 1,
        deleted int not null default 0)""";
  private static final String ACCOUNTS =
      """
      create table if not exists petrel_demo_account (
        id %s primary key,
        owner varchar(100) not null,
        balance_cents bigint not null check (balance_cents >= 0))""";

  private ShopDatabase() {}

  /** Creates the shop's two tables unless they exist. It drops and empties nothing. */
  public static Future<Petrel> open(Vertx vertx, String url, UnaryOperator<Petrel.Builder> more) {
    String id = url.matches("(?i)(jdbc:)?postgres.*") ? "bigserial" : "bigint auto_increment";
    return more.apply(Petrel.builder(vertx).configFile("classpath:shop/application.yml").url(url))
        .build()
        .compose(
            db -> {
              FutureSql sql = db.mapper(FutureSql.class);
              return sql.update(PRODUCTS.formatted(id))
                  .compose(created -> sql.update(ACCOUNTS.formatted(id)))
                  .map(db);
            });
  }
}
