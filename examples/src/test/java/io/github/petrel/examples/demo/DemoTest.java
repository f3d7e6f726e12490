package io.github.petrel.examples.demo;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.examples.shop.Shop;
import io.github.petrel.examples.shop.ShopDatabase;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class DemoTest {
  private static final int EXPORTED = 100_000;

  private final List<String> lines = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @EnumSource(Engine.class)
  void theTourShowsRequestsSqlAndAnswersAndCanBeRepeated(Engine engine) throws Exception {
    try (TestDatabase database = TestDatabase.create(engine)) {
      DemoOptions options = DemoOptions.of(Map.of()).on(database);
      Demo.show(options, new Transcript(lines::add));
      assertThat(String.join("\n", lines))
          .containsSubsequence(
              "> POST /products",
              "sql: INSERT INTO petrel_demo_product",
              "< 201 {\"id\":1,",
              "{\"total\":1,\"records\":[{\"id\":3,",
              "{\"total\":3,\"records\":[{\"id\":3,",
              "\"priceCents\":22900,\"version\":2}",
              "< 409",
              "sql: UPDATE petrel_demo_product SET deleted=1",
              "< 404",
              "< 422",
              "\"owner\":\"Ada\",\"balanceCents\":3500}",
              "\"Spotting scope\",\"priceCents\":22900,\"version\":2}\n      {\"id\":3,",
              "/fees/100",
              "cannot pay that",
              "\"owner\":\"Ada\",\"balanceCents\":3400}",
              "\"Feeder, size 8\",\"priceCents\":7200,\"version\":2}");
      Demo.show(options, new Transcript(line -> {}));
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void theOnlyConnectionComesBackAfterAHangUpOrABadRequest(Engine engine) throws Exception {
    Vertx vertx = Vertx.vertx();
    try (TestDatabase database = TestDatabase.create(engine)) {
      DemoOptions options = DemoOptions.of(Map.of()).on(database);
      List<Long> rows = new CopyOnWriteArrayList<>();
      Petrel db =
          ShopDatabase.open(
                  vertx,
                  options.url(),
                  builder ->
                      options
                          .logIn(builder)
                          .maxConnections(1)
                          .listener(event -> rows.add(event.rows())))
              .await();
      String numbers =
          engine == Engine.POSTGRESQL
              ? "generate_series(1, %d)"
              : "(select 1 from information_schema.collations a, information_schema.collations b, information_schema.collations c limit %d) n";
      database.execute(
          "insert into petrel_demo_product (name, price_cents) select repeat('x', 100), 1 from "
              + numbers.formatted(EXPORTED));
      Shop shop = new Shop(db, 0);
      vertx.deployVerticle(shop).await();
      try (Socket client = new Socket()) {
        client.setReceiveBufferSize(4096);
        client.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), shop.port()));
        client
            .getOutputStream()
            .write("GET /products/export HTTP/1.1\r\nHost: shop\r\n\r\n".getBytes(US_ASCII));
        assertThat(new String(client.getInputStream().readNBytes(1000), US_ASCII))
            .contains("{\"id\":1,");
      }

      Tour tour = new Tour("http://" + Shop.HOST + ":" + shop.port(), new Transcript(line -> {}));
      tour.send(200, "GET", "/products/" + EXPORTED, null);
      assertThat(rows).as("the export stopped early").allMatch(count -> count < EXPORTED);
      tour.send(400, "GET", "/products/one", null);
      tour.send(400, "GET", "/products?sort=sleep(1)", null);
      tour.send(400, "POST", "/products", null);
      tour.send(400, "POST", "/products", JsonObject.of("name", "a", "priceCents", "cheap"));
      tour.send(422, "POST", "/products", JsonObject.of("name", "a", "priceCents", -1));
      tour.send(422, "POST", "/products", JsonObject.of("name", "a".repeat(101), "priceCents", 1));
      tour.send(404, "PUT", "/products/0", JsonObject.of("name", "a", "version", 1));
      tour.send(400, "POST", "/transfers", JsonObject.of("from", 1, "to", 2, "cents", -5));
      tour.send(200, "GET", "/products/1", null);
    } finally {
      vertx.close().await();
    }
  }
}
