package io.github.petrel.production;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.until;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.Engine;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import io.github.petrel.transaction.UniAccountMapper;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.tracing.opentelemetry.OpenTelemetryTracingFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Vert.x's SQL spans hang under the span of the HTTP request that caused them. */
class TracingTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  private static final int REQUESTS = 4;

  private final InMemorySpanExporter exporter = InMemorySpanExporter.create();
  private final Vertx vertx =
      Vertx.builder()
          .withTracer(
              new OpenTelemetryTracingFactory(
                  OpenTelemetrySdk.builder()
                      .setTracerProvider(
                          SdkTracerProvider.builder()
                              .addSpanProcessor(SimpleSpanProcessor.create(exporter))
                              .build())
                      .build()))
          .build();

  @AfterEach
  void closeVertx() {
    await(vertx.close());
  }

  @DbTest(styles = Style.FUTURE)
  void eachStatementIsUnderItsOwnRequest(Db db) {
    Petrel petrel = await(Bank.builder(vertx, db.database()).maxConnections(1).build());
    AccountMapper accounts = petrel.mapper(AccountMapper.class);
    UniAccountMapper lazy = petrel.mapper(UniAccountMapper.class);

    assertTraced(2, () -> accounts.add(1, 1).compose(n -> accounts.selectById(1L)));
    assertTraced(2, () -> future(lazy.add(1, 1).chain(() -> lazy.selectById(1L))));
    assertTraced(2, () -> collect(accounts.stream(null)).compose(rows -> accounts.add(1, 1)));
    assertTraced(
        3,
        () ->
            petrel
                .transaction(
                    tx ->
                        accounts.add(1, 1).compose(n -> tx.savepoint(inner -> accounts.add(2, 1))))
                .compose(n -> accounts.add(1, 1)));
    assertTraced(
        2, () -> future(petrel.transactionUni(tx -> lazy.add(1, 1).chain(() -> lazy.add(2, 1)))));
    await(petrel.close());
  }

  @DbTest(styles = Style.FUTURE, engines = Engine.MARIADB)
  void aSpanHoldsTheMarkersAndNoValue(Db db) {
    Petrel petrel = await(Bank.builder(vertx, db.database()).maxConnections(1).build());
    FutureSql sql = petrel.mapper(FutureSql.class);
    assertTraced(
        1, () -> Bank.ignore(sql.update("update account set balance = concat(?)", "s3cret")));
    assertThat(spans(SpanKind.CLIENT).map(Object::toString))
        .anyMatch(span -> span.contains("concat(?)"))
        .noneMatch(span -> span.contains("s3cret"));
    await(petrel.close());
  }

  private void assertTraced(int statements, Supplier<Future<?>> handler) {
    exporter.reset();
    HttpServer server =
        await(
            vertx
                .createHttpServer()
                .requestHandler(
                    request ->
                        handler
                            .get()
                            .onComplete(
                                done ->
                                    request
                                        .response()
                                        .setStatusCode(done.succeeded() ? 200 : 500)
                                        .end()))
                .listen(0, "127.0.0.1"));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.actualPort()))
            .timeout(Duration.ofSeconds(60))
            .build();
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    Stream.generate(() -> client.sendAsync(request, HttpResponse.BodyHandlers.discarding()))
        .limit(REQUESTS)
        .toList()
        .forEach(response -> assertThat(response.join().statusCode()).isEqualTo(200));
    until("the requests' spans end", () -> spans(SpanKind.SERVER).count() == REQUESTS);
    await(server.close());

    for (SpanData parent : spans(SpanKind.SERVER).toList()) {
      assertThat(spans(SpanKind.CLIENT))
          .filteredOn(span -> span.getParentSpanId().equals(parent.getSpanId()))
          .map(span -> span.getAttributes().toString())
          .filteredOn(text -> text.matches("(?is).*(from|update) account.*"))
          .hasSize(statements);
    }
  }

  private Stream<SpanData> spans(SpanKind kind) {
    return exporter.getFinishedSpanItems().stream().filter(span -> span.getKind() == kind);
  }
}
