package released;

import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;

/** Has the ledger store on the released jars, whose class path it takes, and resume on today's. */
public final class Upgrade {
  private static final String TABLE =
      """
      create table entry (id bigint primary key, note text, amount decimal(30, 2) not null,
        ratio double precision, weight float(24) not null, settled boolean, kind varchar(9),
        token %s, scan %s, extra json, due date, clock time(6), delay %s, wall %4$s,
        made %4$s not null, seen %4$s, version int)""";

  public static void main(String[] arguments) {
    try {
      checkAll(Engine.POSTGRESQL, arguments[0], "uuid", "bytea", "interval", "timestamp");
      checkAll(Engine.MARIADB, arguments[0], "char(36)", "blob", "time", "datetime(6)");
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static void checkAll(Engine engine, String released, Object... types) throws Exception {
    System.setProperty("weight", "1.5");
    check(engine, released, "", new JsonObject(), types);

    // The manual's upgrade steps: for a session zone in the URL, and for all digits of a float.
    System.setProperty("weight", "116.397128");
    String zone =
        engine == Engine.POSTGRESQL
            ? "?options=-c%20TimeZone=Asia/Tokyo"
            : "?sessionVariables=time_zone='%2B09:00'";
    check(
        engine, released, zone, JsonObject.of("time-zone", "+09:00", "exact-values", true), types);
  }

  private static void check(
      Engine engine, String released, String options, JsonObject settings, Object[] types)
      throws Exception {
    try (TestDatabase database = TestDatabase.create(engine)) {
      database.execute(TABLE.formatted(types));
      String url = database.url() + options;
      String token = store(database, url, released);
      try (Ledger ledger = new Ledger(url, database.user(), database.password(), settings)) {
        ledger.resume(token);
      }
      System.out.println("The released program and its data work on " + url);
    }
  }

  private static String store(TestDatabase database, String url, String released)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String zone = "-Duser.timezone=" + System.getProperty("user.timezone");
    String weight = "-Dweight=" + System.getProperty("weight");
    ProcessBuilder command =
        new ProcessBuilder(
                java, zone, weight, "-cp", released, "released.Ledger", url, database.user())
            .redirectError(Redirect.INHERIT);
    command.environment().put("PASSWORD", database.password());
    Process process = command.start();
    List<String> lines = process.inputReader().lines().toList();
    if (process.waitFor() != 0) {
      throw new IllegalStateException("The released jars could not store: " + lines);
    }
    return lines.get(lines.size() - 1);
  }
}
