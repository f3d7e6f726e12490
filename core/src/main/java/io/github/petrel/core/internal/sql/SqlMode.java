package io.github.petrel.core.internal.sql;

import java.util.List;

/**
 * The parts of a MySQL session's {@code sql_mode} that decide where a quoted text ends.
 *
 * @param backslashEscapes false under {@code NO_BACKSLASH_ESCAPES}
 * @param ansiQuotes whether double quotes enclose a name
 */
public record SqlMode(boolean backslashEscapes, boolean ansiQuotes) {
  public static final SqlMode DEFAULT = new SqlMode(true, false);

  /** Reads the variable's value, in which the server has spelled out modes such as ANSI. */
  public static SqlMode of(String variable) {
    List<String> modes = List.of(variable.split(",", -1));
    return new SqlMode(!modes.contains("NO_BACKSLASH_ESCAPES"), modes.contains("ANSI_QUOTES"));
  }
}
