package io.github.petrel.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The command line of a MySQL or MariaDB server for tests. */
final class MysqlCommand {
  private MysqlCommand() {}

  /** The options after the program's name. The user's settings come last, and so win. */
  static List<String> of(String program, Launcher.Launch launch, boolean maria, String... more)
      throws IOException {
    Address address = launch.address();
    String others =
        maria
            ? "DELETE FROM mysql.global_priv WHERE user IN ('', 'root');\nFLUSH PRIVILEGES;"
            : "SET sql_log_bin = 0;\nDROP USER IF EXISTS 'root'@'localhost';";
    Path init =
        Files.writeString(
            launch.folder().resolve("init.sql"),
            """
            %3$s
            CREATE USER IF NOT EXISTS '%1$s'@'%%' IDENTIFIED BY '%2$s';
            GRANT ALL ON *.* TO '%1$s'@'%%' WITH GRANT OPTION;
            """
                .formatted(address.user(), address.password(), others));
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        program,
        "--no-defaults",
        "--console",
        "--datadir=" + launch.data(),
        "--tmpdir=" + launch.folder(),
        "--socket=server.sock", // In the data folder; a full path may be too long for a socket.
        "--init-file=" + init,
        "--bind-address=" + address.host(),
        "--port=" + address.port(),
        "--skip-name-resolve",
        "--max-connections=500",
        "--max-allowed-packet=64M",
        "--innodb-flush-log-at-trx-commit=0",
        "--innodb-doublewrite=0");
    if (maria) {
      Collections.addAll(
          command,
          "--skip-ssl",
          "--character-set-server=utf8mb4",
          "--collation-server=utf8mb4_general_ci",
          "--debug-no-sync");
    } else {
      Collections.addAll(command, "--loose-mysqlx=OFF", "--sync-binlog=0");
      if (launch.settings().keySet().stream().noneMatch(name -> name.matches("log[-_]bin"))) {
        command.add("--skip-log-bin");
      }
    }
    if (Processes.ROOT) {
      command.add("--user=root");
    }
    Collections.addAll(command, more);
    launch.settings().forEach((name, value) -> command.add("--" + name + "=" + value));
    return command;
  }
}
