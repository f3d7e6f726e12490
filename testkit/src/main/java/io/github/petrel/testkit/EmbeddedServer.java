package io.github.petrel.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.testkit.Launcher.Launch;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A server of one's own, for tests that stop, restart or reconfigure it. It listens on loopback,
 * asks for a password and does not sync to disk. It is removed when it is closed or the JVM ends.
 *
 * <p>Thread-safe. Its methods block, and fail with an {@link IllegalStateException}.
 */
public final class EmbeddedServer implements AutoCloseable {
  private static final int LOG_TAIL = 2000;

  private final Launcher launcher;
  private final Launch launch;
  private volatile @Nullable Closeable process;
  private boolean closed;

  private EmbeddedServer(
      Engine engine, Launcher launcher, String password, Map<String, String> settings) {
    this.launcher = launcher;
    try {
      Address address = Address.administrator(engine, freePort(), password);
      this.launch = new Launch(Files.createTempDirectory("petrel-server-"), address, settings);
    } catch (IOException e) {
      throw new IllegalStateException("Cannot prepare a server: " + e, e);
    }
  }

  /**
   * Starts a server on a free port. It runs the embedded programs, unless the system property
   * {@code petrel.test.<engine>.home} names a folder of others.
   *
   * @param settings server settings such as {@code max_connections=20}
   * @throws IllegalArgumentException if a setting is not of the form {@code name=value}
   */
  public static EmbeddedServer start(Engine engine, String... settings) {
    return start(engine, Launcher.of(engine, ServerSettings.of(engine).home()), settings);
  }

  /**
   * As {@link #start}, with the programs that are installed in a folder.
   *
   * @param engine {@link Engine#MARIADB} for MySQL too
   * @param home the folder that holds {@code bin/postgres}, {@code bin/mysqld} or {@code
   *     bin/mariadbd}
   */
  public static EmbeddedServer startFrom(Engine engine, Path home, String... settings) {
    return start(engine, Launcher.of(engine, Objects.requireNonNull(home, "home")), settings);
  }

  private static EmbeddedServer start(Engine engine, Launcher launcher, String[] settings) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : settings) {
      if (!setting.matches("\\w[\\w.-]*=.*")) {
        throw new IllegalArgumentException("A setting has the form name=value, not " + setting);
      }
      String[] parts = setting.split("=", 2);
      values.put(parts[0], parts[1]);
    }
    return new EmbeddedServer(engine, launcher, UUID.randomUUID().toString(), values)
        .open(data -> {});
  }

  /**
   * Starts a streaming standby of this PostgreSQL server, with its databases, logins and settings.
   * This server is stopped for the copy and started again. {@code SELECT pg_promote()} promotes.
   */
  public synchronized EmbeddedServer startStandby() {
    Address primary = launch.address();
    if (primary.engine() != Engine.POSTGRESQL) {
      throw new IllegalStateException("Only PostgreSQL has a standby");
    }
    String source =
        "primary_conninfo = 'host=%s port=%s user=%s password=%s'\n"
            .formatted(primary.host(), primary.port(), primary.user(), primary.password());
    return new EmbeddedServer(primary.engine(), launcher, primary.password(), launch.settings())
        .open(
            data -> {
              stop(); // The embedded programs do not include pg_basebackup.
              try {
                Folders.copy(launch.data(), data);
              } finally {
                restart();
              }
              Files.writeString(data.resolve("standby.signal"), "");
              Files.writeString(
                  data.resolve("postgresql.auto.conf"), source, StandardOpenOption.APPEND);
            });
  }

  /** Creates an empty database on this server. */
  public TestDatabase createDatabase() {
    return TestDatabase.createOn(launch.address(), () -> process != null);
  }

  /** The port on 127.0.0.1. It stays the same after a restart. */
  public int port() {
    return launch.address().port();
  }

  /** The data folder, where PostgreSQL looks for {@code pg_hba.conf} and its certificate. */
  public Path dataDirectory() {
    return launch.data();
  }

  /** Ends all sessions and stops the server, if it runs. Its data is kept for {@link #restart}. */
  public synchronized void stop() {
    Closeable running = process;
    process = null;
    if (running != null) {
      try {
        running.close();
      } catch (IOException e) {
        throw failure("stop", e);
      }
    }
  }

  /** Stops the server, if it runs, and starts it again. Returns once it takes logins. */
  public synchronized void restart() {
    if (closed) {
      throw new IllegalStateException(this + " is closed");
    }
    stop();
    try {
      process = launcher.launch(launch);
    } catch (IOException | RuntimeException e) {
      throw failure("start", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("start", e);
    }
  }

  /** Stops the server and deletes its data. A second call does nothing. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    AtExit.forget(this);
    stop();
    try {
      Folders.delete(launch.folder());
    } catch (IOException | UncheckedIOException e) {
      throw failure("delete", e);
    }
  }

  @Override
  public String toString() {
    return "embedded " + launch.address().engine() + " on port " + port();
  }

  private EmbeddedServer open(Preparation preparation) {
    AtExit.close(this);
    try {
      preparation.fill(launch.data());
      restart();
      return this;
    } catch (IOException e) {
      throw failure("prepare", e);
    } finally {
      if (process == null) {
        close();
      }
    }
  }

  private IllegalStateException failure(String verb, Exception cause) {
    String log;
    try {
      log = new String(Files.readAllBytes(launch.log()), UTF_8);
    } catch (IOException noLogYet) {
      log = "";
    }
    String tail = log.substring(Math.max(0, log.length() - LOG_TAIL));
    return new IllegalStateException(
        "Cannot " + verb + " " + this + ": " + cause.getMessage() + "\n" + tail, cause);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private interface Preparation {
    void fill(Path data) throws IOException;
  }
}
