package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UnreadTlsKeyTest {

  @RegisterExtension
  static final QuarkusUnitTest APPLICATION =
      new QuarkusUnitTest()
          .withApplicationRoot(
              application ->
                  Settings.add(
                      application,
"""
quarkus.datasource.reactive.url=postgresql://127.0.0.1:1/none
quarkus.datasource.reactive.postgresql.ssl-mode=verify-full
"""))
          .assertException(
              error ->
                  assertThat(error)
                      .hasStackTraceContaining(
                          "reactive.postgresql.ssl-mode: Petrel's own pool does not read it"));

  @Test
  void theStartIsRefused() {
    fail("the application started");
  }
}
