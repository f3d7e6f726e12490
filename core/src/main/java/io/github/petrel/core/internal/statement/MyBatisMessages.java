package io.github.petrel.core.internal.statement;

import java.util.regex.Pattern;

/** Makes MyBatis's messages fit to be passed on. */
public final class MyBatisMessages {
  private static final Pattern QUOTES_VALUES =
      Pattern.compile("(?s)\\.? *(Cause:| with value | or values ).*");

  private MyBatisMessages() {}

  /** The error's message, up to where it begins to quote a value or its cause. */
  public static String withoutValues(Throwable error) {
    return QUOTES_VALUES.matcher(String.valueOf(error.getMessage())).replaceFirst("");
  }
}
