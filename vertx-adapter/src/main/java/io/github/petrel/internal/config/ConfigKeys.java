package io.github.petrel.internal.config;

import static java.util.stream.Collectors.joining;

import io.github.petrel.core.internal.sql.Bounds;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A configuration as flat keys, found whatever their nesting, case and hyphens. Reading a key
 * removes it, so the unknown ones remain.
 */
final class ConfigKeys {
  private static final Pattern IGNORED = Pattern.compile("[-_\\s\\h]");
  private static final Pattern INDEXED = Pattern.compile("(.*)\\[(\\d{1,4})]");
  private static final Pattern GARBLED = Pattern.compile("[\\xC2-\\xF4][\\x80-\\xBF]");
  private static final Pattern BRACKETED = Pattern.compile("\\.?\\[(?!\\d+])([^\\[\\]]+)]");

  private record Entry(String key, @Nullable Object value, boolean fromFile) {
    /** In a file {@code key=} and {@code key:} both unset the key. */
    boolean isSet() {
      return value != null && !(fromFile && value.equals(""));
    }

    String text() {
      if (value instanceof JsonArray list) {
        return list.stream().map(item -> Objects.toString(item, "")).collect(joining(","));
      }
      return Objects.toString(value, "");
    }
  }

  private final Environment environment;
  private final @Nullable ConfigKeys outer;
  private final AtomicLong work;
  private final Map<String, Entry> all = new HashMap<>();
  private final Map<String, Entry> unread = new LinkedHashMap<>();

  /** A later document wins over an earlier one. */
  ConfigKeys(List<Document> documents, Environment environment) {
    this(documents, environment, null);
  }

  private ConfigKeys(
      List<Document> documents, Environment environment, @Nullable ConfigKeys outer) {
    this.environment = environment;
    this.outer = outer;
    this.work = outer == null ? new AtomicLong() : outer.work;
    documents.forEach(this::add);
  }

  /** The keys of that document alone, whose placeholders may name these keys too. */
  ConfigKeys within(Document document) {
    return new ConfigKeys(List.of(document), environment, this);
  }

  static String canonical(String key) {
    return IGNORED.matcher(key).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** As in Spring, a list replaces an earlier one whole. */
  void add(Document document) {
    Map<String, Map<Integer, Entry>> lists = new LinkedHashMap<>();
    add("", document.keys(), document.fromFile(), lists, 0);
    for (Map<Integer, Entry> items : lists.values()) {
      JsonArray values = new JsonArray();
      items.values().forEach(item -> values.add(item.value()));
      String key = items.values().iterator().next().key();
      put(new Entry(key.substring(0, key.lastIndexOf('[')), values, document.fromFile()));
    }
  }

  private void add(
      String prefix,
      JsonObject block,
      boolean fromFile,
      Map<String, Map<Integer, Entry>> lists,
      int depth) {
    if (depth > Bounds.DEEPEST) {
      throw Discovery.mistake("config", "is nested too deeply, or contains itself", null);
    }
    for (Map.Entry<String, Object> member : block) {
      // Vert.x Config leaves a byte-order mark on the first key, as UTF-8 or as Latin-1.
      String key =
          prefix + member.getKey().replaceFirst("^(\uFEFF|\u00EF\u00BB\u00BF)", "").strip();
      if (key.indexOf('\0') >= 0) {
        throw Discovery.mistake("config", "the file seems to be UTF-16; save it as UTF-8", null);
      }
      // Spring's map[a.b] is the entry a.b of the map.
      Entry entry =
          new Entry(BRACKETED.matcher(key).replaceAll(".$1"), member.getValue(), fromFile);
      Matcher item = INDEXED.matcher(entry.key());
      if (entry.value() instanceof JsonObject inner) {
        add(key + ".", inner, fromFile, lists, depth + 1);
      } else if (item.matches()) {
        all.put(canonical(entry.key()), entry);
        lists
            .computeIfAbsent(canonical(item.group(1)), unused -> new TreeMap<>())
            .put(Integer.valueOf(item.group(2)), entry);
      } else {
        put(entry);
      }
    }
  }

  private void put(Entry entry) {
    all.put(canonical(entry.key()), entry);
    unread.put(canonical(entry.key()), entry);
  }

  /** Whether the key has a value, read or not. */
  boolean has(String key) {
    Entry entry = all.get(canonical(key));
    return entry != null && entry.isSet();
  }

  boolean isFromFile(String key) {
    Entry entry = all.get(canonical(key));
    return entry != null && entry.fromFile();
  }

  /** The first of these keys that has a value. Removes them all. */
  @Nullable ConfigValue take(String... keys) {
    Entry first = null;
    for (String key : keys) {
      Entry entry = unread.remove(canonical(key));
      first = first == null && entry != null && entry.isSet() ? entry : first;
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

  /**
   * Removes the keys below the prefix, and gives them by the rest of their name as written. These
   * are a map's entries, so an empty one of a file counts, as an empty text.
   */
  Map<String, ConfigValue> takeBelow(String prefix) {
    Map<String, ConfigValue> values = new LinkedHashMap<>();
    for (Entry entry : below(prefix)) {
      unread.remove(canonical(entry.key()));
      if (entry.isSet() || entry.fromFile()) {
        values.put(
            rest(prefix, entry.key()),
            entry.isSet() ? resolved(entry) : new ConfigValue(entry.key(), ""));
      }
    }
    return values;
  }

  /** The keys below the prefix that have a value and were not read, as written. */
  List<String> unreadBelow(String prefix) {
    return below(prefix).stream().filter(Entry::isSet).map(Entry::key).toList();
  }

  /** The names directly below the prefix that have unread keys, as written. */
  List<String> blocksBelow(String prefix) {
    return unreadBelow(prefix).stream()
        .map(key -> rest(prefix, key).split("\\.", 2)[0])
        .distinct()
        .toList();
  }

  /** The keys that were read and whose value looks like UTF-8 that was decoded as ISO-8859-1. */
  List<String> garbled() {
    return all.entrySet().stream()
        .filter(entry -> !unread.containsKey(entry.getKey()))
        .map(Map.Entry::getValue)
        .filter(entry -> !entry.fromFile() && GARBLED.matcher(entry.text()).find())
        .map(Entry::key)
        .sorted()
        .toList();
  }

  private List<Entry> below(String prefix) {
    String start = canonical(prefix) + ".";
    return unread.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(start))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static String rest(String prefix, String key) {
    int depth = prefix.split("\\.", -1).length;
    return key.split("\\.", depth + 1)[depth];
  }

  private ConfigValue resolved(Entry entry) {
    List<?> items =
        entry.value() instanceof JsonArray array ? array.getList() : List.of(entry.value());
    Placeholders placeholders =
        new Placeholders(entry.key(), entry.fromFile(), environment, this::textOf, work);
    List<String> texts = new ArrayList<>();
    for (Object item : items) {
      if (item instanceof Map || item instanceof Iterable) {
        throw Discovery.mistake(entry.key(), "must be a value or a list of values", null);
      }
      if (item != null) {
        texts.add(placeholders.expand(item.toString()));
      }
    }
    if (texts.stream().anyMatch(text -> text.indexOf('\uFFFD') >= 0)) {
      throw Discovery.mistake(
          entry.key(), "has bytes that are not UTF-8; save the file as UTF-8", null);
    }
    return new ConfigValue(entry.key(), texts);
  }

  private @Nullable String textOf(String key) {
    Entry entry = all.get(canonical(key));
    if (entry != null && (entry.isSet() || entry.fromFile())) {
      return entry.text();
    }
    return outer == null ? null : outer.textOf(key);
  }
}
