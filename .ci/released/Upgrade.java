import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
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
      check(Engine.POSTGRESQL, arguments[0], "uuid", "bytea", "interval", "timestamp");
      check(Engine.MARIADB, arguments[0], "char(36)", "blob", "time", "datetime(6)");
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static void check(Engine engine, String released, Object... types) throws Exception {
    try (TestDatabase database = TestDatabase.create(engine)) {
      database.execute(TABLE.formatted(types));
      String token = store(database, database.url(), released);
      try (Ledger ledger = new Ledger(database.url(), database.user(), database.password())) {
        ledger.resume(token);
      }
      System.out.println("The released program and its data work on " + database.url());
    }
  }

  private static String store(TestDatabase database, String url, String released)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String zone = "-Duser.timezone=" + System.getProperty("user.timezone");
    ProcessBuilder command =
        new ProcessBuilder(java, zone, "-cp", released, "Ledger", url, database.user())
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
