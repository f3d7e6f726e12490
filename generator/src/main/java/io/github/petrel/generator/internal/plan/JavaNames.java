package io.github.petrel.generator.internal.plan;

import com.baomidou.mybatisplus.generator.config.rules.NamingStrategy;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import javax.lang.model.SourceVersion;

/** Java names for SQL names. Those from one instance differ in more than case. */
final class JavaNames {
  // MyBatis reads properties through OGNL, which has words of its own and knows fewer letters.
  private static final Set<String> OGNL_WORDS =
      Set.of(
          "and", "or", "not", "in", "eq", "neq", "lt", "lte", "gt", "gte", "bor", "band", "xor",
          "shl", "shr", "ushr");
  private static final String NO_LETTER =
      "[^\\p{L}0-9]|[^\\x00-\\x7F\\xC0-\\x{1FFF}\\x{3040}-\\x{318F}\\x{4E00}-\\x{9FFF}]";

  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** A class name, without the longest of the prefixes that the table has. */
  String forTable(String table, List<String> prefixes) {
    int start =
        prefixes.stream()
            .filter(prefix -> table.regionMatches(true, 0, prefix, 0, prefix.length()))
            .map(String::length)
            .filter(length -> length < table.length())
            .max(Comparator.naturalOrder())
            .orElse(0);
    String name = camelCase(table.substring(start), "table");
    name = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    return unique(name.equals("Crud") || isInJavaLang(name) ? name + "Entity" : name);
  }

  /** A property name that is none of the reserved ones. */
  String forColumn(String column, Predicate<String> reserved) {
    String name = camelCase(column, "column");
    // The getter of xCoord would be read as that of XCoord.
    int head = Math.min(2, name.length());
    name = name.substring(0, head).toLowerCase(Locale.ROOT) + name.substring(head);
    boolean free = !SourceVersion.isKeyword(name) && !OGNL_WORDS.contains(name);
    return unique(free && !reserved.test(name) ? name : name + "Value");
  }

  private static String camelCase(String sqlName, String fallback) {
    String words = sqlName.replaceAll(NO_LETTER, "_").replaceAll("^_+", "");
    boolean startsWell = !words.isEmpty() && Character.isLetter(words.charAt(0));
    return NamingStrategy.underlineToCamel(startsWell ? words : fallback + "_" + words);
  }

  private static boolean isInJavaLang(String name) {
    return Class.forName(Object.class.getModule(), "java.lang." + name) != null;
  }

  private String unique(String name) {
    String candidate = name;
    for (int number = 2; !taken.add(candidate); number++) {
      candidate = name + number;
    }
    return candidate;
  }
}
