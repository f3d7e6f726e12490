package io.github.petrel.pipelining;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.TestDatabase;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Future;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;

class PipeliningTest {
  static class Free {
    Integer id;
  }

  static class Held {
    Integer id;
  }

  interface Frees extends FutureMapper<Free> {}

  interface Helds extends UniMapper<Held> {}

  private static final List<Integer> IDS = IntStream.range(0, 60).mapToObj(i -> i % 3 + 1).toList();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Frees.class, Helds.class)
                  .schema(
                      "create table free (id int primary key)",
                      "create table held (id int primary key)")
                  .rows("insert into free values (1), (2), (3)", "insert into held values (1)"));

  @DbTest(styles = Style.FUTURE)
  void aReadByKeyJoinsOnlyReadsByKeyOfItsTable(Db db) throws SQLException {
    Db one = warm(db, petrel -> petrel.maxConnections(1).maxWaitQueue(0));
    Frees frees = one.mapper(Frees.class);
    Future<?> behind;
    try (Connection lock = lock(db)) {
      List<Future<?>> calls =
          onLoop(
              () -> {
                one.mapper(Helds.class).selectById(1).subscribe().with(row -> {});
                return Future.succeededFuture(
                    List.of(
                        future(one.mapper(Helds.class).selectById(1)),
                        frees.selectCount(null),
                        frees.selectById(1)));
              });
      failure(PoolExhaustedException.class, calls.get(1));
      failure(PoolExhaustedException.class, calls.get(2));
      behind = calls.get(0);
    }
    await(behind);
    assertThat(await(collect(frees.stream(null, 2)))).hasSize(3);
  }

  @DbTest(styles = Style.FUTURE)
  void aBlockedQueryHoldsUpNoReadByKey(Db db) throws SQLException {
    Db two = warm(db, petrel -> petrel.maxConnections(2));
    await(two.mapper(Helds.class).selectCount(null));
    try (Connection lock = lock(db)) {
      Cancellable blocked = two.mapper(Helds.class).selectCount(null).subscribe().with(n -> {});

      assertThat(onLoop(() -> readAll(two))).isEqualTo(IDS);
      blocked.cancel();
    }
  }

  @DbTest(styles = Style.FUTURE)
  void stoppingABlockedReadSparesThoseBehindIt(Db db) throws SQLException {
    Db one = warm(db, petrel -> petrel.maxConnections(1));
    try (Connection lock = lock(db)) {
      List<Integer> read =
          onLoop(
              () -> {
                Cancellable blocked =
                    one.mapper(Helds.class).selectById(1).subscribe().with(row -> {});
                Future<List<Integer>> behind = readAll(one);
                blocked.cancel();
                return behind;
              });

      assertThat(read).isEqualTo(IDS);
    }
  }

  @DbTest(styles = Style.FUTURE)
  void aQuickSearchSharesWithItselfAlone(Db db) {
    Frees frees = warm(db, petrel -> petrel.maxConnections(1).maxWaitQueue(0)).mapper(Frees.class);
    List<Future<?>> calls;
    int rounds = 0;
    // A busy machine can make any one run look slow.
    do {
      await(frees.selectCount(null));
      calls =
          together(
              () ->
                  List.of(
                      frees.selectCount(null),
                      frees.selectCount(null),
                      frees.selectList(null),
                      frees.selectById(1)));
    } while (calls.get(1).failed() && ++rounds < 50);

    assertThat(await(calls.get(1))).isEqualTo(db.count("free"));
    failure(PoolExhaustedException.class, calls.get(2));
    failure(PoolExhaustedException.class, calls.get(3));
  }

  @DbTest(styles = Style.FUTURE)
  void aSlowOrLockingSearchSharesWithNone(Db db) {
    Frees frees = warm(db, petrel -> petrel.maxConnections(1).maxWaitQueue(0)).mapper(Frees.class);
    String sleeps = db.pick("pg_sleep(0.03) is not null", "sleep(0.03) = 0");
    for (QueryWrapper<Free> search :
        List.of(
            new QueryWrapper<Free>().apply(sleeps), new QueryWrapper<Free>().last("for update"))) {
      await(frees.selectList(search));

      List<Future<?>> calls =
          together(() -> List.of(frees.selectList(search), frees.selectList(search)));

      await(calls.get(0));
      failure(PoolExhaustedException.class, calls.get(1));
    }
  }

  /** Starts the calls in one turn of the event loop, and waits for them all. */
  private static List<Future<?>> together(Supplier<List<Future<?>>> start) {
    return onLoop(
        () -> {
          List<Future<?>> calls = start.get();
          return Future.join(calls).transform(ended -> Future.succeededFuture(calls));
        });
  }

  /** Another Petrel that pipelines on both servers, and has described its reads by key. */
  private static Db warm(Db db, Consumer<Petrel.Builder> settings) {
    String url = db.database().url();
    String pipelined = url + db.pick("", (url.contains("?") ? "&" : "?") + "pipeliningLimit=256");
    Db other = db.with(setup -> setup.petrel(settings.andThen(petrel -> petrel.url(pipelined))));
    await(other.mapper(Frees.class).selectById(1));
    await(other.mapper(Helds.class).selectById(1));
    return other;
  }

  private static Future<List<Integer>> readAll(Db db) {
    Frees frees = db.mapper(Frees.class);
    return Future.all(IDS.stream().map(id -> frees.selectById(id).map(row -> row.id)).toList())
        .map(all -> all.list());
  }

  private static Connection lock(Db db) throws SQLException {
    TestDatabase database = db.database();
    Connection lock =
        DriverManager.getConnection(database.url(), database.user(), database.password());
    lock.setAutoCommit(false);
    try (Statement statement = lock.createStatement()) {
      statement.execute(db.pick("lock table held", "lock tables held write"));
    }
    return lock;
  }
}
