package io.github.petrel.internal.config;

import io.github.petrel.core.error.ConfigurationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Expands Spring's {@code ${name:default}} in the value of one key. */
final class Placeholders {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\w.-]+(\\[\\d+])?");
  private static final int MAX_DEPTH = 32;
  private static final int MAX_WORK = 4_000_000;

  private final String key;
  private final boolean fromFile;
  private final Environment environment;
  private final Function<String, @Nullable String> otherKeys;

  /** Shared by all keys, since each may name the same long value. */
  private final AtomicLong work;

  Placeholders(
      String key,
      boolean fromFile,
      Environment environment,
      Function<String, @Nullable String> otherKeys,
      AtomicLong work) {
    this.key = key;
    this.fromFile = fromFile;
    this.environment = environment;
    this.otherKeys = otherKeys;
    this.work = work;
  }

  String expand(String text) {
    return expand(text, 0);
  }

  private String expand(String text, int depth) {
    if (depth > MAX_DEPTH) {
      throw mistake("its placeholders refer to each other in a circle");
    }
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", done)) {
      int end = outsideBraces(text, start + 2, '}');
      boolean escaped = fromFile && end >= 0 && text.startsWith("\\", start - 1);
      result.append(text, done, escaped ? start - 1 : start);
      boolean whole = start == 0 && end == text.length() - 1;
      String value =
          end < 0 || escaped ? null : valueOf(text.substring(start + 2, end), whole, depth);
      result.append(value == null ? "${" : value);
      done = value == null ? start + 2 : end + 1;
      spend(value == null ? 0 : value.length());
    }
    return result.append(text, done, text.length()).toString();
  }

  /** Null if this is no placeholder but text that looks like one. */
  private @Nullable String valueOf(String inside, boolean whole, int depth) {
    int colon = outsideBraces(inside, 0, ':');
    String name = expand(colon < 0 ? inside : inside.substring(0, colon), depth + 1);
    if (!NAME.matcher(name).matches()) {
      return null;
    }
    // What comes from outside is often a secret, in which "${" is only text.
    String outside = fromFile ? environment.relaxed(name) : environment.exact(name);
    if (outside != null) {
      return outside;
    }
    String other = otherKeys.apply(name);
    if (other != null || colon >= 0) {
      return expand(other != null ? other : inside.substring(colon + 1), depth + 1);
    }
    boolean maybeSecret = !whole && ConfigKeys.canonical(key).contains("password");
    throw mistake(
        "no system property, environment variable or key is named "
            + (maybeSecret ? "as its placeholder" : name)
            + (fromFile ? "; to keep \"${\" as text, put a backslash before it" : ""));
  }

  private int outsideBraces(String text, int from, char wanted) {
    int open = 0;
    for (int i = from; i < text.length(); i++) {
      spend(1);
      char c = text.charAt(i);
      if (c == wanted && open == 0) {
        return i;
      }
      open += c == '{' ? 1 : c == '}' ? -1 : 0;
    }
    return -1;
  }

  /** A few keys that each name the next twice would fill the heap. */
  private void spend(int characters) {
    if (work.addAndGet(characters) > MAX_WORK) {
      throw mistake("its placeholders expand to too much text");
    }
  }

  private ConfigurationException mistake(String reason) {
    return Discovery.mistake(key, reason, null);
  }
}
