package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NoUrlTest {

  @RegisterExtension
  static final QuarkusUnitTest APPLICATION =
      new QuarkusUnitTest()
          .withApplicationRoot(application -> Settings.add(application, ""))
          .assertException(
              error ->
                  assertThat(error)
                      .hasStackTraceContaining("quarkus.datasource.reactive.url: set it"));

  @Test
  void theStartNamesTheKey() {
    fail("the application started");
  }
}
