package io.github.petrel.testkit;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs one engine's programs for an {@link EmbeddedServer}. */
interface Launcher {

  /**
   * Fills the data folder if it is missing, starts the server and waits until it takes logins.
   * Closing the result stops the server and keeps its data.
   */
  Closeable launch(Launch launch) throws IOException, InterruptedException;

  /** The embedded programs, or those installed in a folder. */
  static Launcher of(Engine engine, @Nullable Path home) {
    if (engine == Engine.POSTGRESQL) {
      return home == null ? new PostgresLauncher() : new InstalledPostgres(new Programs(home));
    }
    return home == null ? new MariaDbLauncher() : new InstalledMysql(new Programs(home));
  }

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
