package io.github.petrel.spring.internal.source;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.util.StringUtils;

/** Reads blocks of Spring's settings under the names that Petrel knows. */
public final class SourceKeys {
  static final String NAMED = "petrel.datasources";

  private static final Pattern BLOCK = Pattern.compile("((?:hikari|druid|log|tenancy)\\.)?(.*)");

  private SourceKeys() {}

  /** Null if it is not set, or empty. */
  public static @Nullable String text(Binder settings, String key) {
    String value = settings.bind(key, String.class).orElseGet(() -> "");
    return StringUtils.hasText(value) ? value : null;
  }

  /** The names under {@code petrel.datasources}. */
  public static List<String> sourceNames(Binder settings) {
    List<String> names = blocks(settings, NAMED);
    for (String name : names) {
      if (!name.matches("[a-z][a-z0-9-]*") || name.equals(SourceRegistry.DEFAULT)) {
        throw new ConfigurationException(
            Origin.of(NAMED + "." + name),
            "a name has lower-case letters, digits and hyphens, and is not \"default\"",
            null);
      }
    }
    return names;
  }

  static List<String> blocks(Binder settings, String prefix) {
    return below(settings, prefix).keySet().stream()
        .map(key -> key.split("\\.", 2)[0])
        .distinct()
        .toList();
  }

  /** The block's keys without those that the pattern matches, each with the value that wins. */
  static Map<String, String> block(Binder settings, String prefix, String leftOut) {
    Map<String, String> keys = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    below(settings, prefix)
        .forEach(
            (key, value) -> {
              String name = spelled(key);
              if (!key.matches(leftOut)
                  && !value.isEmpty()
                  && seen.add(name.replaceAll("[-_]", "").toLowerCase(Locale.ROOT))) {
                keys.put(name, value);
              }
            });
    return keys;
  }

  /** The entries come in the order of their sources' rank. */
  private static Map<String, String> below(Binder settings, String prefix) {
    return settings.bind(prefix, Bindable.mapOf(String.class, String.class)).orElseGet(Map::of);
  }

  /** A list's item arrives as {@code scan.0}, and MAX_CONNECTIONS as {@code max.connections}. */
  private static String spelled(String key) {
    if (key.toLowerCase(Locale.ROOT).contains("properties.")) {
      return key;
    }
    return BLOCK
        .matcher(key.replaceFirst("\\.(\\d+)$", "[$1]"))
        .replaceFirst(
            parts ->
                Matcher.quoteReplacement(
                    Objects.toString(parts.group(1), "") + parts.group(2).replace('.', '-')));
  }
}
