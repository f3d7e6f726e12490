package io.github.petrel.internal.config;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the active profiles as Spring Boot does. */
final class Profiles {
  static final String ROOT = "spring.profiles";
  static final String ACTIVE = ROOT + ".active";
  static final String INCLUDE = ROOT + ".include";
  static final String GROUP = ROOT + ".group";
  static final String DEFAULT = ROOT + ".default";

  private final List<Document> documents;
  private final Environment environment;

  /** The documents are those that apply whatever the profile. */
  Profiles(List<Document> documents, Environment environment) {
    this.documents = documents;
    this.environment = environment;
  }

  /** A later one wins. The given ones take the place of {@code spring.profiles.active}. */
  Set<String> active(List<String> given) {
    List<String> chosen = new ArrayList<>(names(outside(INCLUDE)));
    ConfigKeys all = new ConfigKeys(documents, environment);
    // Unlike other lists, these add up: from the document that wins down.
    for (int i = documents.size() - 1; i >= 0; i--) {
      chosen.addAll(names(all.within(documents.get(i)).take(INCLUDE)));
    }
    chosen.addAll(given.isEmpty() ? names(setting(all, ACTIVE)) : given);
    if (chosen.isEmpty()) {
      ConfigValue fallback = setting(all, DEFAULT);
      chosen.addAll(fallback == null ? List.of("default") : names(fallback));
    }
    Set<String> active = new LinkedHashSet<>();
    Deque<String> waiting = new ArrayDeque<>(chosen);
    while (!waiting.isEmpty()) {
      String profile = waiting.pop();
      if (active.add(profile)) {
        List<String> members = names(setting(all, group(profile)));
        for (int i = members.size() - 1; i >= 0; i--) {
          waiting.push(members.get(i));
        }
      }
    }
    return active;
  }

  boolean isGroup(String profile) {
    return setting(new ConfigKeys(documents, environment), group(profile)) != null;
  }

  /** A name becomes part of a file's name, so it has no separator or wildcard. */
  static List<String> names(@Nullable ConfigValue list) {
    if (list == null) {
      return List.of();
    }
    if (!list.list().stream().allMatch(name -> name.matches("[\\p{L}\\p{N}_.+@-]+"))) {
      throw list.mustBe("profile names of letters, digits and - _ . + @");
    }
    return list.list();
  }

  private static String group(String profile) {
    return GROUP + "." + profile;
  }

  private @Nullable ConfigValue setting(ConfigKeys keys, String key) {
    ConfigValue outside = outside(key);
    return outside != null ? outside : keys.take(key);
  }

  private @Nullable ConfigValue outside(String key) {
    String value = environment.relaxed(key);
    return value == null ? null : new ConfigValue(key, value);
  }
}
