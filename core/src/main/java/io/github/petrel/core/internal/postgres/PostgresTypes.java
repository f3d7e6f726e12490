package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.ColumnKind;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** PostgreSQL's types, by the names that {@code format_type} gives them. */
final class PostgresTypes {
  private static final Map<String, ColumnKind> STORAGE =
      Map.ofEntries(
          Map.entry("smallint", ColumnKind.WHOLE),
          Map.entry("integer", ColumnKind.WHOLE),
          Map.entry("bigint", ColumnKind.WHOLE),
          Map.entry("numeric", ColumnKind.DECIMAL),
          Map.entry("real", ColumnKind.FLOAT),
          Map.entry("double precision", ColumnKind.DOUBLE),
          Map.entry("date", ColumnKind.DATE),
          Map.entry("time without time zone", ColumnKind.TIME),
          Map.entry("time with time zone", ColumnKind.OFFSET_TIME),
          Map.entry("timestamp without time zone", ColumnKind.WALL),
          Map.entry("timestamp with time zone", ColumnKind.INSTANT),
          Map.entry("text", ColumnKind.TEXT),
          Map.entry("character varying", ColumnKind.TEXT),
          Map.entry("bpchar", ColumnKind.TEXT),
          Map.entry("bytea", ColumnKind.BYTES),
          Map.entry("boolean", ColumnKind.ANY),
          Map.entry("uuid", ColumnKind.ANY),
          Map.entry("json", ColumnKind.ANY),
          Map.entry("jsonb", ColumnKind.ANY),
          Map.entry("interval", ColumnKind.ANY));

  private static final String NAME = "(?:[\\p{L}_][\\p{L}\\d_$]*|\"[^\"]+\")";
  private static final Pattern TYPE =
      Pattern.compile(
          "(?i)%1$s(?:\\.%1$s)?(?: varying| precision| with(?:out)? time zone)?(?:\\[])*"
              .formatted(NAME));

  private PostgresTypes() {}

  static ColumnKind storage(String type) {
    return STORAGE.getOrDefault(type, ColumnKind.ANY);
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
      throw new BadInputException("its type has no valid name");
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
