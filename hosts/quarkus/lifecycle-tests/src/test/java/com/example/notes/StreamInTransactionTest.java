package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.github.petrel.quarkus.InTransaction;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Multi;
import jakarta.inject.Singleton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StreamInTransactionTest {
  @Singleton
  static class Feed {
    @InTransaction
    Multi<String> all() {
      return Multi.createFrom().empty();
    }
  }

  @RegisterExtension
  static final QuarkusUnitTest APPLICATION =
      new QuarkusUnitTest()
          .withApplicationRoot(application -> Settings.add(application, "").addClass(Feed.class))
          .assertException(
              error ->
                  assertThat(error)
                      .hasStackTraceContaining(
                          "Feed.all: @InTransaction cannot wait for a io.smallrye.mutiny.Multi"));

  @Test
  void theBuildNamesTheMethod() {
    fail("the application started");
  }
}
