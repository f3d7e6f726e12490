package io.github.petrel.spring.internal;

import io.github.petrel.spring.internal.actuator.Ping;
import io.github.petrel.spring.internal.source.SourceRegistry;
import org.springframework.boot.actuate.autoconfigure.health.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health indicator in Spring Boot 3's types. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(ConditionalOnEnabledHealthIndicator.class)
class HealthConfiguration {
  @Bean
  @ConditionalOnEnabledHealthIndicator("petrel")
  HealthIndicator petrelHealthIndicator(SourceRegistry sources) {
    return () -> {
      Ping ping = Ping.of(sources);
      return (ping.isUp() ? Health.up() : Health.down()).withDetails(ping.details()).build();
    };
  }
}
