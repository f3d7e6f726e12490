package io.github.petrel.internal.config;

import io.github.petrel.core.error.ConfigurationException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a key. A conversion that fails names the key, the value and what is expected. */
record ConfigValue(String key, List<String> items) {
  private static final Pattern DURATION =
      Pattern.compile("(?:pt)?\\+?(\\d{1,9})\\s*(ns|us|ms|s|m|h|d|)");

  ConfigValue(String key, String text) {
    this(key, List.of(text));
  }

  /** As it is, for a password. Vert.x Config reads {@code 1,2} in a properties file as a list. */
  String exact() {
    return String.join(",", items);
  }

  /** Text that was copied from a web page may have no-break spaces. */
  String text() {
    return exact().replaceAll("\\h", " ").strip();
  }

  /** A list, or a text separated by commas or semicolons. */
  List<String> list() {
    return Arrays.stream(text().split("[,;\\n]"))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  boolean flag() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw mustBe("true or false");
    };
  }

  int integer() {
    try {
      String digits = digits();
      return digits.startsWith("0x") ? Integer.decode(digits) : Integer.parseInt(digits);
    } catch (NumberFormatException e) {
      throw mustBe("a whole number");
    }
  }

  /** A bare number counts milliseconds, as in Spring. */
  Duration duration() {
    Matcher parts = DURATION.matcher(digits());
    if (!parts.matches()) {
      return isoDuration();
    }
    long amount = Long.parseLong(parts.group(1));
    return switch (parts.group(2)) {
      case "d" -> Duration.ofDays(amount);
      case "h" -> Duration.ofHours(amount);
      case "m" -> Duration.ofMinutes(amount);
      case "s" -> Duration.ofSeconds(amount);
      case "us" -> Duration.ofNanos(amount * 1000);
      case "ns" -> Duration.ofNanos(amount);
      default -> Duration.ofMillis(amount);
    };
  }

  private Duration isoDuration() {
    String expected = "a duration such as 500ms, 30s or 2m";
    try {
      Duration duration = Duration.parse(text());
      if (duration.isNegative()) {
        throw mustBe(expected);
      }
      return duration;
    } catch (DateTimeException e) {
      throw mustBe(expected);
    }
  }

  /** YAML allows {@code 30_000}. */
  private String digits() {
    return text().toLowerCase(Locale.ROOT).replaceAll("(?<=\\d)_(?=\\d)", "");
  }

  ZoneId zone() {
    try {
      return ZoneId.of(text());
    } catch (DateTimeException e) {
      throw mustBe("a time zone such as UTC or Asia/Shanghai");
    }
  }

  <E> E oneOf(E[] constants) {
    for (E constant : constants) {
      if (ConfigKeys.canonical(constant.toString()).equals(ConfigKeys.canonical(text()))) {
        return constant;
      }
    }
    throw mustBe("one of " + Arrays.toString(constants));
  }

  ConfigurationException mustBe(String expected) {
    return Discovery.mistake(key, "must be " + expected + ", not \"" + text() + "\"", null);
  }

  @Override
  public String toString() {
    return key;
  }
}
