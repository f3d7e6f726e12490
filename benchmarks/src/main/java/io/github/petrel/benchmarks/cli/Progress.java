package io.github.petrel.benchmarks.cli;

import io.github.petrel.testkit.Engine;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells what is going on, on standard error, so that standard output holds only results. */
public final class Progress {
  private Progress() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  public static void say(Engine engine, String format, @Nullable Object... values) {
    long seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000;
    System.err.printf(
        Locale.ROOT,
        "[%2d:%02d] %s %s%n",
        seconds / 60,
        seconds % 60,
        Databases.name(engine),
        String.format(Locale.ROOT, format, values));
  }
}
