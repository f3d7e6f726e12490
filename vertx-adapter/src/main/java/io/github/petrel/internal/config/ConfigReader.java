package io.github.petrel.internal.config;

import io.github.petrel.core.error.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns what {@code Builder.config} was given into settings. */
public final class ConfigReader {
  private ConfigReader() {}

  /**
   * Fills what the builder left unset, and puts the configuration's changes to MyBatis before the
   * builder's. Blocks.
   *
   * @throws ConfigurationException naming the key that has a bad value
   */
  public static void apply(Settings settings) {
    apply(settings, Discovery::warn);
  }

  static void apply(Settings settings, Consumer<String> warnings) {
    if (settings.config.isEmpty()) {
      return;
    }
    ConfigKeys keys = new ConfigKeys(settings.config);
    Settings builder = settings.copy();
    settings.configuration.clear();
    settings.globalConfig.clear();
    DataSourceKeys.read(keys, settings);
    PetrelKeys.read(keys, settings);
    LogKeys.read(keys, settings);
    MyBatisPlusKeys.read(keys, settings);
    settings.configuration.addAll(builder.configuration);
    settings.globalConfig.addAll(builder.globalConfig);

    List<String> unknown = new ArrayList<>(keys.unreadBelow(MyBatisPlusKeys.ROOT));
    unknown.addAll(keys.unreadBelow(PetrelKeys.ROOT));
    DataSourceKeys.ROOTS.forEach(root -> unknown.addAll(keys.unreadBelow(root)));
    if (!unknown.isEmpty()) {
      warnings.accept("config: these keys are unknown or have no effect in Petrel: " + unknown);
    }
  }
}
