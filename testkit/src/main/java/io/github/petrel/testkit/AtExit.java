package io.github.petrel.testkit;

import java.lang.System.Logger.Level;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Closes what is still open when the JVM ends, newest first: a database before its server. */
final class AtExit {
  private static final Deque<AutoCloseable> OPEN = new ConcurrentLinkedDeque<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(AtExit::closeAll, "petrel-testkit-exit"));
  }

  private AtExit() {}

  static void close(AutoCloseable resource) {
    OPEN.push(resource);
  }

  static void forget(AutoCloseable resource) {
    OPEN.remove(resource);
  }

  private static void closeAll() {
    for (AutoCloseable next = OPEN.poll(); next != null; next = OPEN.poll()) {
      try {
        next.close();
      } catch (Exception e) {
        System.getLogger(AtExit.class.getName()).log(Level.WARNING, "Cannot close " + next, e);
      }
    }
  }
}
