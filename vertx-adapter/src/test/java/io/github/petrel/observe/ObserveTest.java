package io.github.petrel.observe;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.logging.LogFactory;
import org.apache.ibatis.logging.nologging.NoLoggingImpl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ObserveTest {
  static class Login {
    Long id;
    String secret = "s3cret\nFORGED";
  }

  interface Logins extends FutureMapper<Login> {}

  interface Quiet {
    @Select("select count(*) from pg_sleep(0.05)")
    Future<Long> napOnPostgres();

    @Select("select sleep(0.05)")
    Future<Long> napOnMaria();
  }

  /** A logging library whose debug level is on for {@link Logins} alone. */
  public static final class Recorder extends NoLoggingImpl {
    static final List<String> LINES = new CopyOnWriteArrayList<>();
    private final String name;

    public Recorder(String name) {
      super(name);
      this.name = name;
    }

    @Override
    public boolean isDebugEnabled() {
      return name.contains("Logins");
    }

    @Override
    public void debug(String line) {
      if (name.contains("ObserveTest")) {
        LINES.add(name + " DEBUG " + line);
      }
    }

    @Override
    public void warn(String line) {
      if (name.equals(SlowLog.class.getName())) {
        LINES.add("WARN " + line);
      }
    }
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Logins.class, Quiet.class)
                  .schema("create table login (id bigint primary key, secret varchar(20) unique)"));

  @AfterEach
  void restoreLogging() {
    LogFactory.useSlf4jLogging();
    Recorder.LINES.clear();
  }

  @DbTest
  void logImplLogsEachStatementOfAMapperAtDebugLevelWithoutValues(Db db) {
    Db logged = logging(db, builder -> {});
    await(logged.mapper(Logins.class).insert(new Login()));
    failure(DuplicateKeyException.class, logged.mapper(Logins.class).insert(new Login()));
    nap(logged);
    assertThat(Recorder.LINES)
        .hasSize(2)
        .noneMatch(line -> line.contains("s3cret") || line.contains("\n"));
    assertThat(Recorder.LINES.get(0))
        .matches(
            "io.github.petrel.observe.*Logins.insert DEBUG .*Logins.insert \\(1 row, [\\d.]+ ms\\): INSERT INTO login .*");
    assertThat(Recorder.LINES.get(1)).contains("failed with DuplicateKeyException");
  }

  @DbTest
  void valuesAreLoggedOnRequestAndStayOnTheirLine(Db db) {
    Db logged =
        logging(db, builder -> builder.config(new JsonObject().put("petrel.log.values", true)));
    Login login = new Login();
    login.id = 7L;
    await(logged.mapper(Logins.class).insert(login));
    assertThat(Recorder.LINES).singleElement().asString().endsWith(" <- [7, 's3cret\\nFORGED']");
    await(
        logged
            .mapper(Logins.class)
            .update(Wrappers.<Login>update().set("secret", null).in("id", 7L, 8L)));
    assertThat(Recorder.LINES.get(1)).containsPattern(" <- \\[null, \\[?7, 8]+$");
  }

  @DbTest
  void onlyAStatementOverTheThresholdIsWarnedOf(Db db) {
    nap(
        logging(
            db,
            builder ->
                builder
                    .listener(SlowLog.over(Duration.ofMillis(50)).formatted())
                    .listener(SlowLog.over(Duration.ofHours(1)))));
    assertThat(Recorder.LINES)
        .singleElement()
        .asString()
        .contains("WARN Slow statement ", "Quiet.napOn", "\n  select");
  }

  @DbTest
  void timersAreKeptByMethodAndError(Db db) {
    MeterRegistry registry = new SimpleMeterRegistry();
    Db timed =
        logging(db, builder -> builder.listener(MicrometerTimers.in(registry, "db", "main")));
    await(timed.mapper(Logins.class).insert(new Login()));
    failure(DuplicateKeyException.class, timed.mapper(Logins.class).insert(new Login()));
    nap(timed);
    nap(timed);
    assertThat(registry.get("petrel.statement").tag("db", "main").timers())
        .extracting(
            timer ->
                tag(timer, "method").replaceAll(".*\\.|On.*", "")
                    + " "
                    + tag(timer, "exception")
                    + " "
                    + timer.count())
        .containsOnly("insert none 1", "insert DuplicateKeyException 1", "nap none 2");
    assertThat(registry.get("petrel.statement").timers())
        .anyMatch(timer -> timer.count() == 2 && timer.totalTime(TimeUnit.MILLISECONDS) >= 100);
  }

  @Test
  void formattingBreaksBeforeClausesAndLeavesLiteralsAlone() {
    assertThat(
            SqlText.formatted(
                "select a,  'x  from y' from t left join u on u.set = t.id where b in (select c from v where d = $1) order by a"))
        .isEqualTo(
            """

              select a, 'x  from y'
              from t
              left join u on u.set = t.id
              where b in (select c
                from v
                where d = $1)
              order by a\
            """);
  }

  private static String tag(Timer timer, String name) {
    return timer.getId().getTag(name);
  }

  private static Db logging(Db db, Consumer<Petrel.Builder> more) {
    JsonObject config =
        new JsonObject().put("mybatis-plus.configuration.log-impl", Recorder.class.getName());
    return db.with(setup -> setup.petrel(builder -> more.accept(builder.config(config))));
  }

  private static void nap(Db db) {
    Quiet quiet = db.mapper(Quiet.class);
    await(db.pick(true, false) ? quiet.napOnPostgres() : quiet.napOnMaria());
  }
}
