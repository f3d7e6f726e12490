package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.Storage;
import io.github.petrel.core.internal.value.UnfitValueException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** PostgreSQL's types, by the names that {@code format_type} gives them. */
final class PostgresTypes {
  private static final Map<String, Storage> STORAGE =
      Map.ofEntries(
          Map.entry("smallint", Storage.WHOLE),
          Map.entry("integer", Storage.WHOLE),
          Map.entry("bigint", Storage.WHOLE),
          Map.entry("numeric", Storage.DECIMAL),
          Map.entry("real", Storage.FLOAT),
          Map.entry("double precision", Storage.DOUBLE),
          Map.entry("date", Storage.DATE),
          Map.entry("time without time zone", Storage.TIME),
          Map.entry("time with time zone", Storage.OFFSET_TIME),
          Map.entry("timestamp without time zone", Storage.WALL),
          Map.entry("timestamp with time zone", Storage.INSTANT),
          Map.entry("text", Storage.TEXT),
          Map.entry("character varying", Storage.TEXT),
          Map.entry("bpchar", Storage.TEXT),
          Map.entry("bytea", Storage.BYTES),
          Map.entry("boolean", Storage.ANY),
          Map.entry("uuid", Storage.ANY),
          Map.entry("json", Storage.ANY),
          Map.entry("jsonb", Storage.ANY),
          Map.entry("interval", Storage.ANY));

  private static final String NAME = "(?:[\\p{L}_][\\p{L}\\d_$]*|\"[^\"]+\")";
  private static final Pattern TYPE =
      Pattern.compile(
          "(?i)%1$s(?:\\.%1$s)?(?: varying| precision| with(?:out)? time zone)?(?:\\[])*"
              .formatted(NAME));

  private PostgresTypes() {}

  static Storage storage(String type) {
    return STORAGE.getOrDefault(type, Storage.ANY);
  }

  static boolean mayBeDomain(String type) {
    return !STORAGE.containsKey(element(type));
  }

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  static String element(String type) {
    return type.endsWith("[]") ? type.substring(0, type.length() - 2) : type;
  }

  /** A handler's name for a type, fit for a cast. It becomes SQL, so it must be only a name. */
  static String cast(String name) {
    if (!TYPE.matcher(name).matches()) {
      throw new UnfitValueException("its type has no valid name");
    }
    String element = element(name);
    // Without a length, these keywords mean a length of one, and the cast would cut the value.
    return switch (element.toLowerCase(Locale.ROOT)) {
          case "bit" -> "\"bit\"";
          case "char", "character" -> "bpchar";
          default -> element;
        }
        + name.substring(element.length());
  }
}
