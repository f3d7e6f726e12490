package io.github.petrel.internal.config;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits properties into Spring Boot's documents. The JDK reads each entry. */
final class PropertiesText {
  private static final Pattern COMMENT = Pattern.compile("[ \\t\\f]*+([#!])");
  private static final Pattern SEPARATOR = Pattern.compile("[#!]---[ \\t\\f]*");

  private PropertiesText() {}

  static List<JsonObject> documents(String file, String text) {
    List<JsonObject> documents = new ArrayList<>(List.of(new JsonObject()));
    List<String> lines = text.lines().toList();
    boolean separated = false;
    String lastComment = "";
    int next = 0;
    while (next < lines.size()) {
      int first = next++;
      Matcher comment = COMMENT.matcher(lines.get(first));
      if (comment.lookingAt()) {
        // As in Spring Boot, dashes with a comment before or after them are only decoration.
        separated =
            SEPARATOR.matcher(lines.get(first)).matches() && !lastComment.equals(comment.group(1));
        lastComment = separated ? lastComment : comment.group(1);
        continue;
      }
      lastComment = "";
      while (next < lines.size() && continues(lines.get(next - 1))) {
        next++;
      }
      Properties entry = entry(file, first + 1, String.join("\n", lines.subList(first, next)));
      for (String key : entry.stringPropertyNames()) {
        if (separated) {
          documents.add(new JsonObject());
          separated = false;
        }
        // "key[]=a,b" is a list, as a text with commas is anyway.
        documents
            .get(documents.size() - 1)
            .put(key.replaceFirst("\\[]$", ""), entry.getProperty(key));
      }
    }
    return documents;
  }

  private static boolean continues(String line) {
    int backslashes = 0;
    while (line.startsWith("\\", line.length() - 1 - backslashes)) {
      backslashes++;
    }
    return backslashes % 2 == 1;
  }

  private static Properties entry(String file, int line, String text) {
    Properties entry = new Properties();
    try {
      entry.load(new StringReader(text));
    } catch (IOException | IllegalArgumentException e) {
      throw FileText.mistake(file, line, "\\u needs four hex digits; write a backslash as \\\\");
    }
    return entry;
  }
}
