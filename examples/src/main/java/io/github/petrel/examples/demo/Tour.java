package io.github.petrel.examples.demo;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Sends the shop a few requests, and stops at the first answer with an unexpected status. */
final class Tour {
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String address;
  private final Transcript out;

  Tour(String address, Transcript out) {
    this.address = address;
    this.out = out;
  }

  /** Gives the id of an account that has money. */
  long run() {
    out.heading("Create");
    String scope =
        "/products/"
            + create("/products", JsonObject.of("name", "Spotting scope", "priceCents", 24900));
    String guide =
        "/products/"
            + create("/products", JsonObject.of("name", "Field guide", "priceCents", 1850));
    create("/products", JsonObject.of("name", "Field notebook", "priceCents", 600));

    out.heading("Filter");
    send(200, "GET", "/products?name=Field&maxPriceCents=1000", null);

    out.heading("Page");
    send(200, "GET", "/products?sort=priceCents&size=2&page=1", null);

    out.heading("Version conflict: two people edit version 1");
    send(200, "PUT", scope, JsonObject.of("priceCents", 22900, "version", 1));
    send(409, "PUT", scope, JsonObject.of("priceCents", 19900, "version", 1));

    out.heading("Logical delete: the row stays, and queries skip it");
    send(204, "DELETE", guide, null);
    send(404, "GET", guide, null);

    out.heading("Transfer: the second one fails halfway and is rolled back");
    long ada = create("/accounts", JsonObject.of("owner", "Ada", "balanceCents", 5000));
    long ben = create("/accounts", JsonObject.of("owner", "Ben", "balanceCents", 0));
    send(204, "POST", "/transfers", JsonObject.of("from", ada, "to", ben, "cents", 1500));
    send(422, "POST", "/transfers", JsonObject.of("from", ada, "to", 0, "cents", 1500));
    send(200, "GET", "/accounts/" + ada, null);

    out.heading("Streamed export");
    send(200, "GET", "/products/export", null);
    return ada;
  }

  void bill(long account) {
    out.heading("Unchanged blocking code charges a fee, and a reactive endpoint reads the result");
    send(200, "POST", "/accounts/" + account + "/fees/100", null);
    send(422, "POST", "/accounts/" + account + "/fees/99999", null);
    send(200, "GET", "/accounts/" + account, null);
  }

  private long create(String path, JsonObject body) {
    return new JsonObject(send(201, "POST", path, body)).getLong("id");
  }

  String send(int expected, String method, String path, @Nullable JsonObject body) {
    out.request(method + " " + path + (body == null ? "" : " " + body));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + path))
            .method(
                method,
                body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body.encode()))
            .timeout(Duration.ofMinutes(1))
            .build();
    try {
      HttpResponse<String> answer = client.send(request, BodyHandlers.ofString());
      out.answer(answer.statusCode(), answer.body());
      if (answer.statusCode() != expected) {
        throw new IllegalStateException(
            method + " " + path + " gave " + answer.statusCode() + ", not " + expected);
      }
      return answer.body();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
