package io.github.petrel.production;

import static io.github.petrel.support.Await.until;

import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** PgBouncer in transaction mode on loopback, with two connections to a test database. */
final class PgBouncer implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final Path DEBIAN = Path.of("/usr/sbin/pgbouncer");

  private final int port;
  private final Path log;
  private final Process process;

  PgBouncer(TestDatabase database, Path folder) throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
      port = free.getLocalPort();
    }
    Path users =
        Files.writeString(
            folder.resolve("users.txt"),
            "\"%s\" \"%s\"\n".formatted(database.user(), database.password()));
    Path settings =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            """
            [databases]
            shop = host=%s port=%s dbname=%s
            [pgbouncer]
            listen_addr = %s
            listen_port = %s
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = %s
            pool_mode = transaction
            default_pool_size = 2
            server_round_robin = 1
            """
                .formatted(
                    database.host(),
                    database.port(),
                    database.name(),
                    LOOPBACK.getHostAddress(),
                    port,
                    users));
    List<String> command =
        new ArrayList<>(
            List.of(Files.exists(DEBIAN) ? DEBIAN.toString() : "pgbouncer", settings.toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      // It refuses to run as root, and reads its files before it becomes this user.
      command.addAll(List.of("--user", "nobody"));
    }
    log = folder.resolve("log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    until("PgBouncer listens", () -> !process.isAlive() || listens());
    assertAlive();
  }

  String url() {
    return "postgresql://" + LOOPBACK.getHostAddress() + ":" + port + "/shop";
  }

  @Override
  public void close() throws IOException {
    assertAlive();
    process.destroyForcibly().onExit().join();
  }

  private void assertAlive() throws IOException {
    if (!process.isAlive()) {
      throw new AssertionError("PgBouncer has ended:\n" + Files.readString(log));
    }
  }

  private boolean listens() {
    try (Socket socket = new Socket(LOOPBACK, port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }
}
