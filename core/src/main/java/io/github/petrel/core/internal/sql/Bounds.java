package io.github.petrel.core.internal.sql;

/** The limits that keep one call from filling the heap or the stack. */
public final class Bounds {
  /** The values in the lists of one statement. */
  public static final int MOST_VALUES = 250_000;

  /** The wrappers inside each other. */
  public static final int DEEPEST = 200;

  /** The characters of a statement's text, without its values. */
  public static final int LONGEST_SQL = 16_000_000;

  /** More digits than any column holds. The JDK parses a number in quadratic time. */
  public static final int MOST_DIGITS = 200_000;

  private Bounds() {}
}
