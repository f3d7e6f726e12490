package io.github.petrel.hazard;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link EventLoopProbe} in JVMs of its own, since only there is a call the first one. */
class EventLoopTest {
  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup.schema(
                  "create table ticket (id bigint primary key, title text, state text, opened ${datetime},"
                      + " version int default 1, deleted int default 0, updated_by text,"
                      + " tenant_id int default 0)"));

  @DbTest(styles = Style.FUTURE)
  void nothingBlocksFromTheFirstCallOn(Db db, @TempDir Path folder) throws Exception {
    Path output = folder.resolve("output");
    ProcessBuilder command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+AllowRedefinitionToAddDeleteMethods",
                "-Djdk.attach.allowAttachSelf=true",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                EventLoopProbe.class.getName(),
                db.database().url(),
                db.database().user())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    command.environment().put("PASSWORD", db.database().password());
    Process probe = command.start();
    try {
      assertThat(probe.waitFor(180, TimeUnit.SECONDS)).as("the probe ends").isTrue();
    } finally {
      probe.destroyForcibly();
    }
    assertThat(probe.exitValue()).as(Files.readString(output)).isZero();
    assertThat(db.count("ticket")).isPositive();
  }
}
