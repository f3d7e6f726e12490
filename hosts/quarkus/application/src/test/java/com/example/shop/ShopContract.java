package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.http.TestHTTPResource;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the application answers over HTTP, however it is started. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class ShopContract {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TestHTTPResource URI root;

  Runnable dropDatabase;

  @Test
  void theIdGeneratorAndTheFillHandlerAreBeans() {
    assertThat(post("books/Emma")).isEqualTo("1");

    assertThat(get("books/Emma"))
        .matches("\\{\"id\":7\\d{3},\"title\":\"Emma\",\"addedBy\":\"ann\"}");
    assertThat(get("books")).contains("\"Emma\"");
  }

  @Test
  void pluginsComeFromBeansAndFromTheBuildersObserver() {
    List.of("P1", "P2", "P3").forEach(title -> post("books/" + title));

    assertThat(get("books/page/3")).isEqualTo("2");
    assertThat(get("blocking/page/3")).isEqualTo("2");
    assertThat(send("DELETE", "books", 0, "ann").join()).contains("Exception", "BookMapper.delete");
    assertThat(get("books/P1")).contains("P1");
  }

  @Test
  void aUniMethodCommitsOrRollsBackAsAWhole() {
    assertThat(post("books/Iliad/Odyssey")).isEqualTo("1");
    assertThat(post("books/Aeneid/Iliad")).contains("DuplicateKeyException");

    assertThat(get("books/Odyssey")).contains("Odyssey");
    assertThat(get("books/Aeneid")).isEmpty();
  }

  @Test
  void soDoesAFutureMethod() {
    assertThat(post("transactions/future/twice")).contains("DuplicateKeyException");
    assertThat(get("transactions/journal")).doesNotContain("twice");
  }

  @Test
  void anIndependentTransactionOutlastsItsCallersRollback() {
    assertThat(post("transactions/noted/Faust")).contains("DuplicateKeyException");

    assertThat(get("books/Faust")).isEmpty();
    assertThat(get("transactions/journal")).contains("tried Faust");
  }

  @Test
  void readOnlyAndTheTimeOutHold() {
    assertThat(post("transactions/read-only/Ulysses"))
        .containsIgnoringCase("read")
        .contains("Exception");
    assertThat(post("transactions/slow/Ulysses")).contains("Timeout");
    assertThat(get("books/Ulysses")).isEmpty();
  }

  @Test
  void aCheckedExceptionArrivesAsItself() {
    assertThat(post("transactions/checked")).isEqualTo("as thrown");
  }

  @ParameterizedTest
  @ValueSource(strings = {"transactions/hop", "blocking/plain", "blocking/enclosed"})
  void eachOfManyRequestsKeepsItsScopeAndItsTrace(String path) {
    String name = path.replace('/', '-');
    List<CompletableFuture<String>> answers =
        IntStream.range(0, 24)
            .mapToObj(n -> send("POST", path + "/" + name + n, n, name + n))
            .toList();

    for (int n = 0; n < answers.size(); n++) {
      assertThat(answers.get(n).join()).isEqualTo(name + n + " " + trace(n));
      assertThat(get("books/by/" + name + n)).isEqualTo("[\"" + name + n + "\"]");
    }
  }

  @Test
  void aBlockingMapperStaysOnItsVirtualThread() {
    assertThat(get("blocking/thread")).isEqualTo("VirtualThread");
  }

  @Test
  void aBlockingMethodCommitsOrRollsBackAsAWhole() {
    assertThat(post("catalogue/Inferno/Paradiso")).isEqualTo("2");
    assertThat(post("catalogue/Purgatorio/Inferno")).containsIgnoringCase("duplicate");
    assertThat(post("blocking/worker/Purgatorio")).containsIgnoringCase("duplicate");

    assertThat(get("books/Paradiso")).contains("\"addedBy\":\"ann\"");
    assertThat(get("books/Purgatorio")).isEmpty();
  }

  @Test
  void aCheckedExceptionUndoesAllButTheIndependentWorkOfABlockingMethod() {
    assertThat(post("blocking/undone/Canto")).isEqualTo("saw 3");

    assertThat(get("books")).contains("Canto4").doesNotContain("Canto1", "Canto2", "Canto3");
  }

  @Test
  void aBlockingMapperOnTheWorkerPoolJoinsTheChainsTransaction() {
    assertThat(post("blocking/emitted/Medea/Antigone")).isEqualTo("2");
    assertThat(post("blocking/emitted/Electra/Medea")).containsIgnoringCase("duplicate");

    assertThat(get("books")).contains("Medea", "Antigone").doesNotContain("Electra");
  }

  @Test
  void aBlockingCallOnTheEventLoopIsRefused() {
    assertThat(get("blocking/event-loop")).contains("would stall this event loop");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void itIsReadyUntilTheDatabaseIsGone() {
    assertThat(readiness()).contains("\"name\":\"Petrel\",\"status\":\"UP\"");
    dropDatabase.run();
    assertThat(readiness()).contains("\"name\":\"Petrel\",\"status\":\"DOWN\"");
  }

  static String trace(int number) {
    return "a%031x".formatted(number);
  }

  String get(String path) {
    return send("GET", path, 999, "ann").join();
  }

  String post(String path) {
    return send("POST", path, 999, "ann").join();
  }

  CompletableFuture<String> send(String method, String path, int trace, String visitor) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + root.getPort() + "/" + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .header("Visitor", visitor)
            .header("traceparent", "00-" + trace(trace) + "-00000000000000a1-01")
            .timeout(Duration.ofSeconds(30))
            .build();
    return CLIENT
        .sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(HttpResponse::body);
  }

  private String readiness() {
    return get("q/health/ready").replaceAll("\\s", "");
  }
}
