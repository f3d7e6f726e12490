package io.github.petrel.testkit;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a server's programs, with their output in its log. */
final class Processes {
  static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private Processes() {}

  static ProcessBuilder logged(List<String> command, Launcher.Launch launch) {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(Redirect.appendTo(launch.log().toFile()));
  }

  /** Runs a program to its end. */
  static void run(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    try {
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
        throw new IOException(String.join(" ", command.command()) + " failed");
      }
    } finally {
      process.destroyForcibly();
    }
  }

  /** Starts a server, and waits until it takes logins. */
  static Process serve(ProcessBuilder command, Address address)
      throws IOException, InterruptedException {
    Process process = command.start();
    try {
      awaitLogin(process, address);
      return process;
    } catch (IOException | InterruptedException e) {
      stop(process);
      throw e;
    }
  }

  private static void awaitLogin(Process process, Address address)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (true) {
      try {
        address.connect().close();
        return;
      } catch (SQLException e) {
        if (process.waitFor(50, TimeUnit.MILLISECONDS)) {
          throw new IOException("the server ended with status " + process.exitValue(), e);
        }
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new IOException("no login within " + PATIENCE.toSeconds() + " seconds", e);
        }
      }
    }
  }

  static void stop(Process process) {
    process.destroy();
    try {
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        process.destroyForcibly().waitFor();
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }
}
