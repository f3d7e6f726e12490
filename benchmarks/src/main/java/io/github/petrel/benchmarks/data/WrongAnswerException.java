package io.github.petrel.benchmarks.data;

/** A contestant's answer, or what it left in the database, is not what it should be. */
public final class WrongAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public WrongAnswerException(String message) {
    super(message);
  }

  /** Throws unless the two numbers are equal. */
  public static void expect(String what, long expected, long actual) {
    if (expected != actual) {
      throw new WrongAnswerException(what + " should be " + expected + " but is " + actual);
    }
  }
}
