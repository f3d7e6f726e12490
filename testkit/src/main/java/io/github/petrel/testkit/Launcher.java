package io.github.petrel.testkit;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Runs one engine's programs for an {@link EmbeddedServer}. */
interface Launcher {
  /** The administrator's address on this port. */
  Address address(int port, String password);

  /**
   * Fills the data folder if it is missing, starts the server and waits until it takes logins.
   * Closing the result stops the server and keeps its data.
   */
  Closeable launch(Launch launch) throws IOException, InterruptedException;

  /** One server: its own folder, its address and the user's settings. */
  record Launch(Path folder, Address address, Map<String, String> settings) {
    Path data() {
      return folder.resolve("data");
    }

    Path log() {
      return folder.resolve("server.log");
    }
  }
}
