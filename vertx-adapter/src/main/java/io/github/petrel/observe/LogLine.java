package io.github.petrel.observe;

import io.github.petrel.StatementEvent;
import io.vertx.core.buffer.Buffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** How a statement is written to a log. */
record LogLine(boolean values, boolean formatted) {
  private static final int LONGEST_VALUE = 200;
  private static final int MOST_VALUES = 50;

  String of(StatementEvent event) {
    Throwable error = event.error();
    // Only the error's type: a message may quote a value.
    String outcome =
        error == null
            ? event.rows() + (event.rows() == 1 ? " row" : " rows")
            : "failed with " + error.getClass().getSimpleName();
    return String.format(
        Locale.ROOT,
        "%s (%s, %.1f ms):%s%s",
        event.method(),
        outcome,
        event.duration().toNanos() / 1e6,
        formatted ? SqlText.formatted(event.sql()) : " " + SqlText.oneLine(event.sql()),
        values && !event.values().isEmpty() ? " <- " + text(event.values()) : "");
  }

  private static String text(@Nullable Object value) {
    if (value instanceof List<?> list) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      list.stream().limit(MOST_VALUES).forEach(item -> items.add(text(item)));
      if (list.size() > MOST_VALUES) {
        items.add((list.size() - MOST_VALUES) + " more");
      }
      return items.toString();
    } else if (value instanceof Object[] array) {
      return text(Arrays.asList(array));
    } else if (value instanceof byte[] bytes) {
      return bytes.length + " bytes";
    } else if (value instanceof Buffer buffer) {
      return buffer.length() + " bytes";
    }
    String text = String.valueOf(value);
    if (text.length() > LONGEST_VALUE) {
      text = text.substring(0, LONGEST_VALUE) + "...";
    }
    // A line break in a value must not start a log line of its own.
    text = text.replaceAll("\\R", "\\\\n").replaceAll("\\p{Cntrl}", "?");
    return value instanceof CharSequence ? "'" + text + "'" : text;
  }
}
