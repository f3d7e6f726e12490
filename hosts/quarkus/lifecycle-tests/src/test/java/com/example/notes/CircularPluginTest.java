package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.UniSql;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CircularPluginTest {
  @Singleton
  static class Plugin implements InnerInterceptor {
    @Inject UniSql sql;
  }

  @RegisterExtension
  static final QuarkusUnitTest APPLICATION =
      new QuarkusUnitTest()
          .withApplicationRoot(
              application ->
                  Settings.add(application, "petrel.url=postgresql://127.0.0.1:1/none")
                      .addClass(Plugin.class))
          .assertException(
              error ->
                  assertThat(error).hasStackTraceContaining("inject a Provider of it instead"));

  @Test
  void theStartNamesTheCause() {
    fail("the application started");
  }
}
