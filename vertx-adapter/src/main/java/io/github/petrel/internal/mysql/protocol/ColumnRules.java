package io.github.petrel.internal.mysql.protocol;

import org.jspecify.annotations.Nullable;

/**
 * How columns are read, as Connector/J's options say.
 *
 * @param flags whether a {@code tinyint(1)} is a boolean; null if that depends on the kind of
 *     mapper
 * @param mostBytes the size of the largest row that is accepted
 * @param wholeFloats whether a {@code FLOAT} has all its digits, or the six that the server prints
 */
public record ColumnRules(
    @Nullable Boolean flags,
    boolean yearsAsNumbers,
    boolean blobsAsText,
    boolean functionsAsText,
    ZeroDates zeroDates,
    long mostBytes,
    boolean wholeFloats) {
  public static final ColumnRules DEFAULT =
      new ColumnRules(null, false, false, false, ZeroDates.NULL, Long.MAX_VALUE, false);

  /** What becomes of 0000-00-00. */
  public enum ZeroDates {
    NULL,
    /** Its text, which no date class takes. */
    TEXT,
    /** The first day of the year 1. */
    ROUNDED
  }

  public ColumnRules withWholeFloats() {
    return new ColumnRules(
        flags, yearsAsNumbers, blobsAsText, functionsAsText, zeroDates, mostBytes, true);
  }

  public ColumnRules withMostBytes(long most) {
    return new ColumnRules(
        flags, yearsAsNumbers, blobsAsText, functionsAsText, zeroDates, most, wholeFloats);
  }
}
