package io.github.petrel.core.internal.value;

import io.github.petrel.core.internal.value.Driver.Trait;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text form of an array, in both directions. */
final class ArrayLiterals {
  /** By the names of JDBC types, which MyBatis's array handler uses, and of Java classes. */
  private static final Map<String, String> TYPE_NAMES = new HashMap<>();

  static {
    alias("bool", "boolean");
    alias("int2", "smallint", "tinyint", "short");
    alias("int4", "integer", "int");
    alias("int8", "bigint", "long");
    alias("float4", "real");
    alias("float8", "double");
    alias("numeric", "decimal", "bigdecimal", "biginteger");
    alias("varchar", "string", "character");
    alias("bytea", "byte[]");
    alias("date", "localdate");
    alias("time", "localtime");
    alias("timetz", "time_with_timezone", "offsettime");
    alias("timestamp", "localdatetime");
    alias("timestamptz", "timestamp_with_timezone", "offsetdatetime");
    alias("interval", "duration");
    alias("uuid", "uuid");
  }

  private ArrayLiterals() {}

  private static void alias(String typeName, String... aliases) {
    for (String alias : aliases) {
      TYPE_NAMES.put(alias, typeName);
    }
  }

  /** A Java array as a literal; without a type name, its class or its elements decide. */
  static TypedText bind(@Nullable String typeName, Object array, ValueRules rules) {
    if (!rules.has(Trait.ARRAYS)) {
      throw new BadInputException(
          rules.driver().facts().product()
              + " has no arrays; give the "
              + array.getClass().getSimpleName()
              + " a TypeHandler");
    }
    StringBuilder text = new StringBuilder();
    write(array, text, rules);
    String element =
        typeName == null || typeName.equals("JAVA_OBJECT")
            ? elementType(array, rules)
            : TYPE_NAMES.getOrDefault(typeName.toLowerCase(Locale.ROOT), folded(typeName));
    return new TypedText(text.toString(), element + "[]");
  }

  private static String folded(String typeName) {
    return typeName.equals(typeName.toUpperCase(Locale.ROOT)) && typeName.indexOf('"') < 0
        ? typeName.toLowerCase(Locale.ROOT)
        : typeName;
  }

  private static String elementType(Object array, ValueRules rules) {
    Class<?> type = array.getClass().getComponentType();
    while (type.isArray() && type != byte[].class) {
      type = type.getComponentType();
    }
    String named = typeOf(type);
    for (int i = 0; named == null && i < Array.getLength(array); i++) {
      Object item = Array.get(array, i);
      if (isNested(item)) {
        return elementType(item, rules);
      }
      Object bound = BoundValues.plain(item, rules);
      named = bound instanceof TypedText typed ? typed.typeName() : typeOf(bound.getClass());
    }
    return named == null ? "varchar" : named;
  }

  private static @Nullable String typeOf(Class<?> type) {
    if (type == Float.class || type == float.class) {
      return "float4";
    }
    Class<?> bound = type == Instant.class ? OffsetDateTime.class : type;
    return TYPE_NAMES.get(bound.getSimpleName().toLowerCase(Locale.ROOT));
  }

  private static boolean isNested(@Nullable Object item) {
    return item != null && item.getClass().isArray() && !(item instanceof byte[]);
  }

  private static void write(Object array, StringBuilder out, ValueRules rules) {
    out.append('{');
    for (int i = 0; i < Array.getLength(array); i++) {
      out.append(i == 0 ? "" : ",");
      Object item = Array.get(array, i);
      if (isNested(item)) {
        write(item, out, rules);
        continue;
      }
      Object bound = BoundValues.plain(item, rules);
      if (bound instanceof TypedNull) {
        out.append("NULL");
      } else {
        String text = bound instanceof TypedText typed ? typed.text() : Texts.of(bound, rules);
        out.append('"').append(text.replace("\\", "\\\\").replace("\"", "\\\"")).append('"');
      }
    }
    out.append('}');
  }

  /** The elements: each a String, null or such a list. */
  static List<?> parse(String text) {
    // Bounds other than 1 are written first, as in [0:1]={a,b}.
    int start = text.startsWith("[") ? text.indexOf('=') + 1 : 0;
    Deque<List<@Nullable Object>> open = new ArrayDeque<>();
    int at = start;
    while (at < text.length() && text.startsWith("{", start)) {
      char c = text.charAt(at);
      if (c == '{') {
        open.push(new ArrayList<>());
        at++;
      } else if (c == '}') {
        List<?> closed = open.pop();
        at++;
        if (open.isEmpty()) {
          if (at < text.length()) {
            break;
          }
          return closed;
        }
        open.element().add(closed);
      } else {
        at = c == ',' ? at + 1 : element(text, at, open.element());
      }
    }
    throw new BadInputException("it is not an array");
  }

  private static int element(String text, int start, List<@Nullable Object> into) {
    boolean quoted = text.charAt(start) == '"';
    String ends = quoted ? "\"" : ",}";
    StringBuilder item = new StringBuilder();
    int at = quoted ? start + 1 : start;
    while (at < text.length() && ends.indexOf(text.charAt(at)) < 0) {
      if (text.charAt(at) == '\\' && at + 1 < text.length()) {
        at++;
      }
      item.append(text.charAt(at++));
    }
    into.add(!quoted && "NULL".contentEquals(item) ? null : item.toString());
    return quoted ? at + 1 : at;
  }

  /** An element's text as the cell that a column of its type would give, where that matters. */
  static Object cell(String text, Column element) {
    return switch (element.typeName()) {
      case "BYTEA" -> {
        if (!text.startsWith("\\x")) {
          throw new BadInputException("the bytes are not in hex; set bytea_output = hex");
        }
        yield HexFormat.of().parseHex(text, 2, text.length());
      }
      case "FLOAT4" -> Float.valueOf(text);
      case "FLOAT8" -> Double.valueOf(text);
      case "TIMESTAMPTZ" ->
          Times.parse(text) instanceof OffsetDateTime time
              ? time.withOffsetSameInstant(ZoneOffset.UTC)
              : text;
      default -> text;
    };
  }
}
