package io.github.petrel.internal.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Only {@code .ci/check-hosts} runs this, with a library that the classes were not built for. */
class WrongLibraryCheck {
  @Test
  void buildFailsAndNamesIt() {
    Vertx vertx = Vertx.vertx();
    try {
      Future<Petrel> built = Petrel.builder(vertx).url("postgresql://127.0.0.1:1/none").build();
      assertThat(built.toCompletionStage().toCompletableFuture())
          .failsWithin(Duration.ofSeconds(30))
          .withThrowableThat()
          .havingCause()
          .isInstanceOf(ConfigurationException.class)
          .withMessageMatching(System.getProperty("petrel.test.refusal"));
    } finally {
      vertx.close().toCompletionStage().toCompletableFuture().join();
    }
  }
}
