package io.github.petrel.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** What the tests' logger prints. */
public final class Logged {
  private Logged() {}

  /** The text that was logged, on any thread, while the work ran. */
  public static synchronized String during(Runnable work) {
    PrintStream original = System.err;
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    System.setErr(new PrintStream(text, true, UTF_8));
    try {
      work.run();
    } finally {
      System.setErr(original);
    }
    return text.toString(UTF_8);
  }
}
