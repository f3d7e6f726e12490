package io.github.petrel.benchmarks.fork;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Another JVM on this class path, whose main method calls {@link Parent#serve}. */
public final class Child implements AutoCloseable {
  private final String name;
  private final Process process;
  private final BufferedReader output;
  private final PrintStream input;

  public Child(String name, Class<?> main, List<String> flags) throws IOException {
    this.name = name;
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    output = process.inputReader(StandardCharsets.UTF_8);
    input = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
  }

  /** Sends the message and waits for the answer. */
  public <T> T ask(Object message, Class<T> answer) throws IOException {
    input.println(Parent.JSON.writeValueAsString(message));
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.startsWith(Parent.PREFIX)) {
        return Parent.JSON.readValue(line.substring(Parent.PREFIX.length()), answer);
      }
      System.err.println(name + ": " + line);
    }
    throw new IOException("the JVM of " + name + " failed; its error is above");
  }

  /** Lets the JVM end by itself, so that a profiler can write its file. */
  @Override
  public void close() {
    input.close();
    try {
      if (!process.waitFor(30, TimeUnit.SECONDS)) {
        process.destroyForcibly();
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }
}
