package io.github.petrel.spring.internal.actuator;

import io.github.petrel.Petrel;
import io.github.petrel.observe.MicrometerTimers;
import io.github.petrel.spring.PetrelCustomizer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;

/** Times statements in the registries that Actuator binds, which may come after the mappers. */
public final class StatementMetrics implements MeterBinder, PetrelCustomizer {
  private final CompositeMeterRegistry registries = new CompositeMeterRegistry();

  public StatementMetrics() {}

  @Override
  public void bindTo(MeterRegistry registry) {
    registries.add(registry);
  }

  @Override
  public void customize(String source, Petrel.Builder builder) {
    builder.listener(MicrometerTimers.in(registries, "source", source));
  }
}
