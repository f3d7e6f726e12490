package io.github.petrel.internal.config;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code Builder.configFile}, not yet checked.
 *
 * @param position how many {@code config} calls came before it, which it wins over
 */
public record ConfigFile(String location, List<String> profiles, int position) {
  /** A null becomes an empty text, which {@code build()} reports. */
  public static ConfigFile of(
      @Nullable String location, String @Nullable [] profiles, int position) {
    return new ConfigFile(
        Objects.toString(location, ""),
        profiles == null
            ? List.of()
            : Arrays.stream(profiles).map(name -> Objects.toString(name, "")).toList(),
        position);
  }
}
