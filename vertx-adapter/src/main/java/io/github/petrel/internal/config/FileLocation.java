package io.github.petrel.internal.config;

import io.github.petrel.internal.config.Locations.Found;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a settings file is, in Spring Boot's notation.
 *
 * @param stem the location without its extension
 * @param extension with its dot; empty if the format was given as in {@code .env[.properties]}
 */
record FileLocation(String stem, String extension, boolean yaml, boolean optional) {
  private static final String OPTIONAL = "optional:";
  private static final Pattern FORMAT =
      Pattern.compile("(?is)(.*)(?:(\\.(?:ya?ml|properties))|\\[(\\.(?:ya?ml|properties))])");

  /** One letter before a colon is a Windows drive. */
  private static final Pattern SCHEME = Pattern.compile("[\\w*-]{2,}:");

  /** Null if the text names no single YAML or properties file on the class path or the disk. */
  static @Nullable FileLocation parse(String text, @Nullable FileLocation importer) {
    String location = isOptional(text) ? text.substring(OPTIONAL.length()) : text;
    Matcher parts = FORMAT.matcher(location.replace('\\', '/'));
    boolean absolute = SCHEME.matcher(location).lookingAt();
    if (!parts.matches()
        || Locations.isPattern(location)
        || (absolute && !location.startsWith("classpath:") && !location.startsWith("file:"))) {
      return null;
    }
    String stem = parts.group(1);
    if (importer != null && !absolute && !stem.startsWith("/")) {
      stem = importer.stem.replaceFirst("[^/:]*$", "") + stem;
    }
    boolean hinted = parts.group(2) == null;
    String format = parts.group(hinted ? 3 : 2).toLowerCase(Locale.ROOT);
    return new FileLocation(
        stem, hinted ? "" : parts.group(2), !format.equals(".properties"), isOptional(text));
  }

  static boolean isOptional(String text) {
    return text.startsWith(OPTIONAL);
  }

  /** Names the location without what may follow a scheme such as {@code configserver:}. */
  static String describe(String text) {
    return text.replaceFirst("(?s)(?<!file:)//.*", "//...");
  }

  FileLocation forProfile(String profile) {
    return new FileLocation(stem + "-" + profile, extension, yaml, true);
  }

  /** The same name with each of the other extensions. */
  List<FileLocation> inOtherFormats() {
    return Stream.of(".yml", ".yaml", ".properties")
        .filter(other -> !other.equalsIgnoreCase(extension))
        .map(other -> new FileLocation(stem, other, !other.equals(".properties"), true))
        .toList();
  }

  @Nullable URL find() {
    List<Found> found = Discovery.find("configFile", toString());
    return found.isEmpty() ? null : found.get(0).url();
  }

  @Override
  public String toString() {
    return stem + extension;
  }
}
