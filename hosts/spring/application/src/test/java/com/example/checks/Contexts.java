package com.example.checks;

import io.github.petrel.testkit.TestDatabase;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts an application without a web server. */
final class Contexts {
  private Contexts() {}

  static ConfigurableApplicationContext start(Class<?> application, String... settings) {
    return builder(application).run(arguments(settings));
  }

  static SpringApplicationBuilder builder(Class<?> application) {
    return new SpringApplicationBuilder(application)
        .web(WebApplicationType.NONE)
        .properties(
            "spring.main.banner-mode=off",
            "spring.datasource.dynamic.enabled=false",
            "spring.flyway.enabled=false",
            "management.metrics.use-global-registry=false",
            "mybatis-plus.global-config.banner=false",
            "mybatis-plus.mapper-locations=classpath*:notes/*.xml");
  }

  /** A text may hold several settings, each on a line. */
  static String[] arguments(String... settings) {
    return Stream.of(settings)
        .flatMap(String::lines)
        .map(line -> "--" + line)
        .toArray(String[]::new);
  }

  /** The database's address as lines of settings. */
  static String address(String block, TestDatabase database) {
    return "%1$s.url=%2$s\n%1$s.username=%3$s\n%1$s.password=%4$s"
        .formatted(block, database.url(), database.user(), database.password());
  }
}
