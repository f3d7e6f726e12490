package io.github.petrel.internal.config;

import io.github.petrel.core.error.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns what {@code Builder.config} and {@code configFile} were given into settings. */
public final class ConfigReader {
  private ConfigReader() {}

  /**
   * Fills what the builder left unset, and puts the configuration's changes to MyBatis before the
   * builder's. Blocks.
   *
   * @throws ConfigurationException naming the key that has a bad value
   */
  public static void apply(Settings settings) {
    apply(settings, new Environment(System.getenv()), Discovery::warn);
  }

  static void apply(Settings settings, Environment environment, Consumer<String> warnings) {
    if (settings.config.isEmpty() && settings.configFiles.isEmpty()) {
      return;
    }
    ConfigKeys keys = new ConfigKeys(documents(settings, environment, warnings), environment);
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
    List<String> garbled = keys.garbled();
    if (!garbled.isEmpty()) {
      warnings.accept(
          "config: "
              + garbled
              + " seem to be UTF-8 that was read as ISO-8859-1, as Vert.x Config reads properties; use configFile");
    }
  }

  /** In the order of the builder's calls. */
  private static List<Document> documents(
      Settings settings, Environment environment, Consumer<String> warnings) {
    List<Document> documents = new ArrayList<>();
    for (int position = 0; position <= settings.config.size(); position++) {
      for (ConfigFile file : settings.configFiles) {
        if (file.position() == position) {
          documents.addAll(FileLayers.of(file, environment, warnings));
        }
      }
      if (position < settings.config.size()) {
        documents.add(new Document(settings.config.get(position), false));
      }
    }
    return documents;
  }
}
