package io.github.petrel.testkit;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** PostgreSQL from a folder of installed programs. */
record InstalledPostgres(Programs programs) implements Launcher {
  @Override
  public Closeable launch(Launch launch) throws IOException, InterruptedException {
    Address address = launch.address();
    if (!Files.exists(launch.data())) {
      Path password = Files.writeString(launch.folder().resolve("password"), address.password());
      Processes.run(
          command(
              launch,
              "initdb",
              List.of(
                  "--username=" + address.user(),
                  "--pwfile=" + password,
                  "--auth=scram-sha-256",
                  "--encoding=UTF8",
                  "--locale=C",
                  "--no-sync")));
    }
    List<String> settings = new ArrayList<>(List.of("-p", String.valueOf(address.port())));
    PostgresLauncher.settings(launch)
        .forEach((name, value) -> Collections.addAll(settings, "-c", name + "=" + value));
    Process process = Processes.serve(command(launch, "postgres", settings), address);
    return () -> stop(process, launch);
  }

  /** The signal that Java sends would have the server wait for its sessions to end. */
  private void stop(Process process, Launch launch) throws IOException {
    try {
      if (process.isAlive()) {
        Processes.run(command(launch, "pg_ctl", List.of("stop", "--mode=fast", "--no-wait")));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Processes.stop(process);
    }
  }

  /** PostgreSQL refuses to run as root, who is nobody in a new user namespace. */
  private ProcessBuilder command(Launch launch, String program, List<String> options)
      throws IOException {
    List<String> command = new ArrayList<>(Processes.ROOT ? List.of("unshare", "-U") : List.of());
    Collections.addAll(command, programs.require(program), "-D", launch.data().toString());
    command.addAll(options);
    return Processes.logged(command, launch).directory(launch.folder().toFile());
  }
}
