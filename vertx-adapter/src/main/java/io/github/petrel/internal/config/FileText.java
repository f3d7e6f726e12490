package io.github.petrel.internal.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.core.error.ConfigurationException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Decodes one settings file and has its format's reader split it into documents. */
final class FileText {
  private static final int MAX_MEGABYTES = 3;
  private static final int MAX_BYTES = MAX_MEGABYTES << 20;

  private FileText() {}

  static byte[] read(String file, URL url) {
    try {
      URLConnection connection = url.openConnection();
      connection.setUseCaches(false); // Or its jar stays open.
      try (InputStream in = connection.getInputStream()) {
        return in.readNBytes(MAX_BYTES + 1);
      }
    } catch (IOException e) {
      throw Discovery.mistake(file, "cannot be read: " + e.getMessage(), e);
    }
  }

  static List<JsonObject> documents(
      String file, byte[] bytes, boolean yaml, Consumer<String> warnings) {
    if (bytes.length > MAX_BYTES) {
      throw Discovery.mistake(file, "is larger than " + MAX_MEGABYTES + " MB", null);
    }
    String latin = new String(bytes, ISO_8859_1);
    boolean utf16 = latin.startsWith("\u00FE\u00FF") || latin.startsWith("\u00FF\u00FE");
    // A byte that is not UTF-8 becomes U+FFFD, which fails a key that is used but not a comment.
    String text = new String(bytes, utf16 ? UTF_16 : UTF_8);
    if (text.indexOf('\0') >= 0) {
      throw Discovery.mistake(file, "seems to be UTF-16 or not text; save it as UTF-8", null);
    }
    boolean marked = utf16 || text.startsWith("\uFEFF");
    // Files that were joined have a mark before each part.
    String unmarked = text.replaceAll("(?m)^\uFEFF+", "");
    if (yaml) {
      return yaml(file, unmarked);
    }
    if (marked || Arrays.equals(text.getBytes(UTF_8), bytes)) {
      return PropertiesText.documents(file, unmarked);
    }
    // The format's own encoding. No reader can tell it from GBK or Windows-1252, hence the warning.
    if (text.lines().anyMatch(line -> line.contains("\uFFFD") && !line.matches("(?s)\\s*[#!].*"))) {
      warnings.accept(file + " is not UTF-8, so it is read as ISO-8859-1; save it as UTF-8");
    }
    return PropertiesText.documents(file, latin);
  }

  private static List<JsonObject> yaml(String file, String text) {
    try {
      return YamlText.documents(file, text);
    } catch (NoClassDefFoundError e) {
      throw Discovery.mistake(file, "YAML needs org.yaml:snakeyaml on the class path", e);
    }
  }

  static ConfigurationException mistake(String file, int line, String reason) {
    return Discovery.mistake(file, "line " + line + ": " + reason, null);
  }
}
