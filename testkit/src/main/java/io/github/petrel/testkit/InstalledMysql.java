package io.github.petrel.testkit;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** MySQL or MariaDB from a folder of installed programs. */
record InstalledMysql(Programs programs) implements Launcher {
  @Override
  public Closeable launch(Launch launch) throws IOException, InterruptedException {
    String server = programs.require("mariadbd", "mysqld");
    Optional<Path> mariaInstaller = programs.find("mariadb-install-db");
    boolean maria = mariaInstaller.isPresent();
    if (!Files.exists(launch.data())) {
      List<String> install =
          maria
              ? List.of(
                  mariaInstaller.get().toString(),
                  "--no-defaults",
                  "--force",
                  "--skip-test-db",
                  "--basedir=" + programs.home().toAbsolutePath(),
                  "--datadir=" + launch.data())
              : MysqlCommand.of(server, launch, false, "--initialize-insecure").stream()
                  .filter(option -> !option.startsWith("--init-file="))
                  .toList();
      Processes.run(Processes.logged(install, launch));
    }
    Process process =
        Processes.serve(
            Processes.logged(MysqlCommand.of(server, launch, maria), launch), launch.address());
    return () -> Processes.stop(process);
  }
}
