package io.github.petrel.core.internal.call;

import io.github.petrel.core.internal.statement.Blueprint;
import java.util.Map;

/** The way into core: loads mappers and gives their operations. */
public final class Catalog {
  private Catalog() {}

  /**
   * Reads, checks and warms up the mappers, those that XML names and the SQL runners. Blocks.
   *
   * @throws io.github.petrel.core.error.ConfigurationException naming what is at fault
   */
  @SuppressWarnings("DoNotCallSuggester")
  public static Map<Class<?>, MapperModel> load(Blueprint blueprint) {
    throw new UnsupportedOperationException("mappers cannot be loaded yet: " + blueprint.mappers());
  }
}
