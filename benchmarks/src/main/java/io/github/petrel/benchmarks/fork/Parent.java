package io.github.petrel.benchmarks.fork;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A child JVM's line to the one that started it: JSON, one message to a line. */
public final class Parent {
  /** Tells messages from what else the JVM prints, such as a profiler's notices. */
  static final String PREFIX = "@message ";

  static final ObjectMapper JSON = new ObjectMapper();

  /** All that a child does. */
  @FunctionalInterface
  public interface Job {
    void run(Parent parent) throws Exception;
  }

  private final BufferedReader input =
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));

  private Parent() {}

  /** Runs the job and ends the JVM, whatever threads the job left. */
  @SuppressWarnings("CatchAndPrintStackTrace") // Standard error is the parent's own.
  public static void serve(Job job) {
    ProcessHandle.current()
        .parent()
        .ifPresent(
            parent -> {
              var unused = parent.onExit().thenRun(() -> System.exit(1));
            });
    int status = 1;
    try {
      job.run(new Parent());
      status = 0;
    } catch (Throwable e) {
      e.printStackTrace();
    } finally {
      System.exit(status);
    }
  }

  /** The next message; null when the parent has no more. */
  public <T> @Nullable T receive(Class<T> type) throws IOException {
    String line = input.readLine();
    return line == null ? null : JSON.readValue(line, type);
  }

  public void send(Object message) throws IOException {
    System.out.println(PREFIX + JSON.writeValueAsString(message));
  }
}
