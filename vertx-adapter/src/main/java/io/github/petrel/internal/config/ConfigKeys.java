package io.github.petrel.internal.config;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A configuration as flat keys, found whatever their nesting, case and hyphens. Reading a key
 * removes it, so the unknown ones remain.
 */
final class ConfigKeys {
  private static final Pattern INDEXED = Pattern.compile("(.*)\\[(\\d{1,4})]");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([\\w.-]+)(?::([^}]*))?}");
  private static final int MAX_PLACEHOLDER_DEPTH = 8;

  private record Entry(String key, @Nullable Object value) {}

  private final Map<String, Entry> all = new HashMap<>();
  private final Map<String, Entry> unread = new LinkedHashMap<>();

  /** A later configuration wins over an earlier one. */
  ConfigKeys(List<JsonObject> configurations) {
    for (JsonObject configuration : configurations) {
      Map<String, Map<Integer, Object>> indexed = new LinkedHashMap<>();
      add("", configuration, indexed);
      indexed.forEach((key, items) -> put(key, new JsonArray(new ArrayList<>(items.values()))));
    }
  }

  static String canonical(String key) {
    return key.replaceAll("[-_\\s\\h]", "").toLowerCase(Locale.ROOT);
  }

  private void add(String prefix, JsonObject block, Map<String, Map<Integer, Object>> indexed) {
    for (Map.Entry<String, Object> entry : block) {
      // Vert.x Config leaves a byte-order mark on the first key, as UTF-8 or as Latin-1.
      String key = prefix + entry.getKey().replaceFirst("^(\uFEFF|\u00EF\u00BB\u00BF)", "").strip();
      if (key.indexOf('\0') >= 0) {
        throw Discovery.mistake("config", "the file seems to be UTF-16; save it as UTF-8", null);
      }
      Matcher item = INDEXED.matcher(key);
      if (entry.getValue() instanceof JsonObject inner) {
        add(key + ".", inner, indexed);
      } else if (item.matches()) {
        indexed
            .computeIfAbsent(item.group(1), unused -> new TreeMap<>())
            .put(Integer.valueOf(item.group(2)), entry.getValue());
      } else {
        put(key, entry.getValue());
      }
    }
  }

  private void put(String key, @Nullable Object value) {
    Entry entry = new Entry(key, value);
    all.put(canonical(key), entry);
    unread.put(canonical(key), entry);
  }

  /** The first of these keys that has a value. Removes them all. */
  @Nullable ConfigValue take(String... keys) {
    Entry first = null;
    for (String key : keys) {
      Entry entry = unread.remove(canonical(key));
      first = first == null && entry != null && entry.value() != null ? entry : first;
    }
    return first == null ? null : resolved(first);
  }

  void drop(List<String> keys) {
    keys.forEach(key -> unread.remove(canonical(key)));
  }

  void ifPresent(String key, Consumer<ConfigValue> action) {
    ConfigValue value = take(key);
    if (value != null) {
      action.accept(value);
    }
  }

  /** Whether the key is there with no value, as YAML's {@code null}. */
  boolean isNull(String key) {
    Entry entry = unread.get(canonical(key));
    return entry != null && entry.value() == null;
  }

  boolean hasBelow(String prefix) {
    return all.keySet().stream().anyMatch(key -> key.startsWith(canonical(prefix) + "."));
  }

  /** Removes the keys below the prefix, and gives them by the rest of their name as written. */
  Map<String, ConfigValue> takeBelow(String prefix) {
    int depth = prefix.split("\\.", -1).length;
    Map<String, ConfigValue> values = new LinkedHashMap<>();
    for (String key : unreadBelow(prefix)) {
      ifPresent(key, value -> values.put(key.split("\\.", depth + 1)[depth], value));
    }
    return values;
  }

  /** The keys below the prefix that have a value and were not read, as written. */
  List<String> unreadBelow(String prefix) {
    String start = canonical(prefix) + ".";
    return unread.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(start) && entry.getValue().value() != null)
        .map(entry -> entry.getValue().key())
        .toList();
  }

  private ConfigValue resolved(Entry entry) {
    List<?> items =
        entry.value() instanceof JsonArray array ? array.getList() : List.of(entry.value());
    List<String> texts = new ArrayList<>();
    for (Object item : items) {
      if (item instanceof Map || item instanceof Iterable) {
        throw Discovery.mistake(entry.key(), "must be a value or a list of values", null);
      }
      if (item != null) {
        texts.add(expand(entry.key(), item.toString(), 0));
      }
    }
    if (texts.stream().anyMatch(text -> text.indexOf('\uFFFD') >= 0)) {
      throw Discovery.mistake(
          entry.key(), "has bytes that are not UTF-8; save the file as UTF-8", null);
    }
    return new ConfigValue(entry.key(), texts);
  }

  /** Spring's {@code ${name:default}}, which Vert.x Config leaves as it is. */
  private String expand(String key, String text, int depth) {
    if (depth > MAX_PLACEHOLDER_DEPTH) {
      throw Discovery.mistake(key, "its placeholders refer to each other in a circle", null);
    }
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found -> {
              String name = found.group(1);
              String value = System.getProperty(name, System.getenv(name));
              Entry entry = all.get(canonical(name));
              if (value == null && entry != null && entry.value() != null) {
                value = expand(key, entry.value().toString(), depth + 1);
              }
              value = value == null ? found.group(2) : value;
              if (value == null) {
                throw Discovery.mistake(
                    key, "no system property, environment variable or key is named " + name, null);
              }
              return Matcher.quoteReplacement(value);
            });
  }
}
