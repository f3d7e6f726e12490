package io.github.petrel.testkit;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** PostgreSQL from Zonky's binaries. As root, Zonky runs it in a user namespace. */
final class PostgresLauncher implements Launcher {
  /** The server's settings; the user's win. */
  static Map<String, String> settings(Launch launch) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("listen_addresses", launch.address().host());
    settings.put("unix_socket_directories", "");
    settings.put("max_connections", "500");
    settings.put("fsync", "off");
    settings.put("full_page_writes", "off");
    settings.putAll(launch.settings());
    return settings;
  }

  @Override
  public Closeable launch(Launch launch) throws IOException {
    Address address = launch.address();
    Path passwordFile = Files.writeString(launch.folder().resolve("password"), address.password());
    Redirect log = Redirect.appendTo(launch.log().toFile());
    EmbeddedPostgres.Builder server =
        EmbeddedPostgres.builder()
            .setOverrideWorkingDirectory(Folders.binaries().toFile())
            .setDataDirectory(launch.data())
            .setCleanDataDirectory(false)
            .setRegisterShutdownHook(false)
            .setOutputRedirector(log)
            .setErrorRedirector(log)
            .setPGStartupWait(Duration.ofSeconds(60))
            .setPort(address.port())
            .setConnectConfig("password", address.password())
            // Zonky hands these to initdb as they are.
            .setLocaleConfig("locale", "C")
            .setLocaleConfig("auth", "scram-sha-256")
            .setLocaleConfig("pwfile", passwordFile.toString());
    settings(launch).forEach((name, value) -> server.setServerConfig(name, quoted(value)));
    return server.start();
  }

  /** pg_ctl passes the settings through a shell. */
  private static String quoted(String value) {
    return Folders.WINDOWS ? '"' + value + '"' : "'" + value.replace("'", "'\\''") + "'";
  }
}
