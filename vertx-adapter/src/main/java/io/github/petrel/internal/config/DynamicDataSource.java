package io.github.petrel.internal.config;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the primary among the data sources of MyBatis-Plus's dynamic-datasource. */
final class DynamicDataSource {
  static final String ROOT = "spring.datasource.dynamic";
  private static final String SOURCES = ROOT + ".datasource";

  private DynamicDataSource() {}

  /**
   * The block of the primary's keys; null if there is none to use.
   *
   * @param needed whether nothing else says which server to use
   */
  static @Nullable String primary(ConfigKeys keys, boolean needed) {
    ConfigValue enabled = keys.take(ROOT + ".enabled");
    List<String> names = keys.blocksBelow(SOURCES);
    if (names.isEmpty() || (enabled != null && !enabled.flag())) {
      return null;
    }
    ConfigValue named = keys.take(ROOT + ".primary");
    String primary = named == null ? "master" : named.text();
    // It only says what an unknown name in @DS does.
    keys.drop(List.of(ROOT + ".strict"));
    // "master" also names the group of master_1 and master_2.
    String found =
        Stream.concat(
                names.stream().filter(primary::equals),
                names.stream().filter(name -> name.startsWith(primary + "_")))
            .findFirst()
            .orElse(null);
    if (found == null && needed) {
      throw new ConfigValue(ROOT + ".primary", primary).mustBe("one of " + names);
    }
    return found == null ? null : SOURCES + "." + found;
  }
}
