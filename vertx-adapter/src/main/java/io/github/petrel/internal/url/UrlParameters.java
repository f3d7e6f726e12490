package io.github.petrel.internal.url;

import static io.github.petrel.internal.url.UrlParts.mistake;
import static java.util.Objects.requireNonNullElse;

import io.github.petrel.core.error.ConfigurationException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A URL's parameters, by name in any case. Reading one removes it, so the unread ones remain. */
public final class UrlParameters {
  private static final Pattern SECURITY =
      Pattern.compile(
          "ssl|tls|gss|sspi|kerberos|krb|jaas|spnego|principal|auth|cert|trust|key_?store|crypt"
              + "|cipher|passw|passfile|credential|publickey|socketfactory|socks|peer|infile|binding",
          Pattern.CASE_INSENSITIVE);

  private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  void put(String name, String value) {
    values.put(name.strip(), value);
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** The value of the first of these names that is there. Removes them all. */
  public @Nullable String take(String... names) {
    String first = null;
    for (String name : names) {
      String value = values.remove(name);
      first = first == null ? value : first;
    }
    return first;
  }

  /** One of the choices, which are in lower case with hyphens; the URL may use underscores. */
  public @Nullable String takeChoice(String name, String... choices) {
    String value = take(name);
    if (value == null) {
      return null;
    }
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(value.strip().replace('_', '-'))) {
        return choice;
      }
    }
    throw mistake(name + " must be one of " + String.join(", ", choices));
  }

  public @Nullable Boolean takeFlag(String name) {
    String value = takeChoice(name, "true", "false", "yes", "no", "1", "0");
    return value == null ? null : value.matches("true|yes|1");
  }

  /** The first of these as a whole number; 0 if none is there. */
  public long takeNumber(String... names) {
    String value = take(names);
    if (value != null && !value.strip().matches("\\d{1,12}")) {
      throw mistake(String.join(" or ", names) + " must be a whole number that is not negative");
    }
    return value == null ? 0 : Long.parseLong(value.strip());
  }

  public boolean takeFlag(String name, boolean otherwise) {
    return requireNonNullElse(takeFlag(name), otherwise);
  }

  /** Accepts a security setting only with a value that says what the client does anyway. */
  public void allowOnly(String name, String pattern) {
    String value = take(name);
    if (value != null && !value.strip().toLowerCase(Locale.ROOT).matches(pattern)) {
      throw cannotHonour(name);
    }
  }

  public void refuseUnreadSecurity() {
    for (String name : values.keySet()) {
      if (SECURITY.matcher(name).find()) {
        throw cannotHonour(name);
      }
    }
  }

  public Map<String, String> takeRest() {
    Map<String, String> rest = new TreeMap<>(values);
    values.clear();
    return rest;
  }

  public static ConfigurationException cannotHonour(String name) {
    return mistake(
        "the Vert.x client cannot honour the security setting "
            + name
            + "; remove it, or use connectOptions(...)");
  }

  public static ZoneId zone(String name, String value) {
    // An unescaped plus has become a space, and the drivers also take GMT+8:00.
    String id = value.stripTrailing().replace(' ', '+').replaceFirst("([+-])(\\d:)", "$10$2");
    try {
      return ZoneId.of(
          ZoneId.getAvailableZoneIds().stream().filter(id::equalsIgnoreCase).findAny().orElse(id),
          ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      throw mistake(name + " must be a time zone such as UTC or Asia/Shanghai, not " + value);
    }
  }
}
