package io.github.petrel.spring;

import io.github.petrel.Petrel;

/** A bean that sets on each data source's builder what the application's settings cannot say. */
@FunctionalInterface
public interface PetrelCustomizer {
  /**
   * Comes once for each data source, after the settings and before {@code build()}.
   *
   * @param source its name under {@code petrel.datasources}, or {@code default}
   */
  void customize(String source, Petrel.Builder builder);
}
