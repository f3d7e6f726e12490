package io.github.petrel.pipelining;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.TestDatabase;
import io.github.petrel.transaction.Relay;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Verticle;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.ibatis.annotations.Select;
import org.junit.jupiter.api.extension.RegisterExtension;

class PipeliningTest {
  static class Free {
    Integer id;
  }

  static class Held {
    Integer id;
  }

  interface Frees extends FutureMapper<Free> {
    @Select("select max(id) from free where id < #{below}")
    Future<Integer> highest(int below);

    @Select("select hashed(id) from free where id = #{id}")
    Future<Integer> byFunction(int id);
  }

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
    try (Connection lock = lock(db, "held")) {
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
    try (Connection lock = lock(db, "held")) {
      Cancellable blocked = two.mapper(Helds.class).selectCount(null).subscribe().with(n -> {});

      assertThat(onLoop(() -> readAll(two))).isEqualTo(IDS);
      blocked.cancel();
    }
  }

  @DbTest(styles = Style.FUTURE)
  void stoppingABlockedReadSparesThoseBehindIt(Db db) throws SQLException {
    Db one = warm(db, petrel -> petrel.maxConnections(1));
    try (Connection lock = lock(db, "held")) {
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
    // A busy machine can make any one run look slow, or let it end before the next is made.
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
    } while ((calls.get(1).failed() || calls.get(2).succeeded() || calls.get(3).succeeded())
        && ++rounds < 50);

    assertThat(await(calls.get(1))).isEqualTo(db.count("free"));
    failure(PoolExhaustedException.class, calls.get(2));
    failure(PoolExhaustedException.class, calls.get(3));
  }

  @DbTest(styles = Style.FUTURE)
  void aSlowOrLockingSearchSharesWithNone(Db db) throws SQLException {
    Frees frees = warm(db, petrel -> petrel.maxConnections(1).maxWaitQueue(0)).mapper(Frees.class);
    String sleeps = db.pick("pg_sleep(0.03) is not null", "sleep(0.03) = 0");
    for (QueryWrapper<Free> search :
        List.of(
            new QueryWrapper<Free>().apply(sleeps), new QueryWrapper<Free>().last("for update"))) {
      await(frees.selectList(search));

      assertNotShared(db, () -> frees.selectList(search));
    }
  }

  @DbTest(styles = Style.FUTURE)
  void anOwnSelectSharesUnlessItCallsAnUnknownFunction(Db db) throws SQLException {
    db.execute(
        db.pick(
            "create function hashed(n int) returns int language sql as 'select n'",
            "create function hashed(n int) returns int deterministic return n"));
    Frees frees = warm(db, petrel -> petrel.maxConnections(1).maxWaitQueue(0)).mapper(Frees.class);
    List<Future<?>> calls;
    int rounds = 0;
    do {
      await(frees.highest(9));
      calls = together(() -> List.of(frees.highest(9), frees.highest(3)));
    } while (calls.get(1).failed() && ++rounds < 50);
    assertThat(await(calls.get(1))).isEqualTo(2);

    for (int i = 0; i < 5; i++) {
      await(frees.byFunction(1));
      assertNotShared(db, () -> frees.byFunction(1));
    }
  }

  @DbTest(styles = Style.FUTURE)
  void pagesAreTheSameOnceTheirCountAndRowsTravelTogether(Db db) {
    Db piped = warm(db, petrel -> {});
    for (int size : new int[] {0, 1, 2, 3, 4}) {
      for (int number : new int[] {1, 2, 4}) {
        for (int below : new int[] {0, 9}) {
          for (int full = 0; full < 4; full++) {
            await(piped.mapper(Frees.class).selectPage(Page.of(1, 1), lessThan(9)));
          }
          piped.readsAsStock(
              Frees.class, frees -> frees.selectPage(Page.of(number, size), lessThan(below)));
        }
      }
    }
  }

  @DbTest(styles = Style.FUTURE)
  void fullPagesNeedNoSecondConnectionOrPlaceInTheQueue(Db db) {
    Frees frees =
        db.with(setup -> setup.petrel(petrel -> petrel.maxConnections(1).maxWaitQueue(0)))
            .mapper(Frees.class);
    for (int call = 0; call < 12; call++) {
      Page<Free> page = await(frees.selectPage(Page.of(1 + call % 2, 1), lessThan(9)));
      assertThat(page.getTotal()).isEqualTo(3);
      assertThat(page.getRecords()).extracting(row -> row.id).containsExactly(1 + call % 2);
    }
  }

  @DbTest(styles = Style.FUTURE)
  void aPagesRowsDoNotWaitForItsCountAfterFullPages(Db db) {
    try (Relay relay = new Relay(db.database())) {
      Frees frees =
          db.with(setup -> setup.petrel(petrel -> petrel.url(relay.url()))).mapper(Frees.class);
      for (int full = 0; full < 4; full++) {
        await(frees.selectPage(Page.of(2, 1), lessThan(9)));
      }
      Relay.Trap either = relay.holdReply("(?s).");
      Future<Page<Free>> page = frees.selectPage(Page.of(2, 1), lessThan(9));
      either.await();

      Await.until("the other statement gets a connection", () -> relay.connections() == 2);
      either.release();
      assertThat(await(page).getTotal()).isEqualTo(3);
    }
  }

  @DbTest(styles = Style.FUTURE)
  void aSecondLoopGetsItsShareOfTheConnections(Db db) {
    Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2));
    TestDatabase database = db.database();
    try {
      Context first = verticle(vertx);
      Context second = verticle(vertx);
      FutureSql sql =
          on(
                  first,
                  () ->
                      Petrel.builder(vertx)
                          .url(database.url())
                          .user(database.user())
                          .password(database.password())
                          .maxConnections(4)
                          .build())
              .mapper(FutureSql.class);
      String ask = db.pick("select pg_backend_pid()", "select connection_id()");
      Supplier<Future<List<Long>>> burst =
          () ->
              Future.all(
                      IntStream.range(0, 200)
                          .mapToObj(i -> sql.selectOne(Long.class, ask))
                          .toList())
                  .map(all -> all.list());
      Set<Long> sessions = new HashSet<>();
      Await.until(
          "the first loop has all",
          () -> sessions.addAll(on(first, burst)) && sessions.size() == 4);

      for (int round = 0; round < 40; round++) {
        sessions.addAll(on(second, burst));
      }

      assertThat(sessions).as("two have moved, once").hasSize(6);
    } finally {
      await(vertx.close());
    }
  }

  private static Context verticle(Vertx vertx) {
    Promise<Context> started = Promise.promise();
    Verticle verticle =
        new AbstractVerticle() {
          @Override
          public void start() {
            started.complete(context);
          }
        };
    return await(vertx.deployVerticle(verticle).compose(id -> started.future()));
  }

  private static <T> T on(Context context, Supplier<Future<T>> work) {
    return await(
        Future.<T>future(done -> context.runOnContext(now -> work.get().onComplete(done))));
  }

  @DbTest(styles = Style.FUTURE)
  void aFirstReadFollowsBeginAtOnceAndAFirstWriteWaits(Db db) {
    try (Relay relay = new Relay(db.database())) {
      String url = relay.url() + db.pick("", "&pipeliningLimit=256");
      Petrel petrel =
          db.with(setup -> setup.petrel(builder -> builder.url(url).maxConnections(1))).petrel();
      FutureSql sql = petrel.mapper(FutureSql.class);
      String read = "select count(*) from free where {0} <> 'x'";
      String write = "delete from free where {0} <> 'x' and id < {1}";
      await(sql.selectList(read, "warm"));
      await(sql.update(write, "warm", 0));

      Relay.Trap begin = relay.holdReply("begin");
      Future<Long> count = petrel.transaction(tx -> sql.selectOne(Long.class, read, "marked"));
      Await.until("the read is sent", () -> relay.lastRequest().contains("marked"));
      begin.release();
      assertThat(await(count)).isEqualTo(3);

      begin = relay.holdReply("begin");
      Future<Integer> deleted = petrel.transaction(tx -> sql.update(write, "marked", 9));
      begin.cut();
      failure(ConnectionLostException.class, deleted);
      assertThat(relay.lastRequest()).doesNotContain("marked");
    }
  }

  private static QueryWrapper<Free> lessThan(int id) {
    return new QueryWrapper<Free>().lt("id", id).orderByAsc("id");
  }

  /** The lock keeps the first call on the one connection while the second is made. */
  private static void assertNotShared(Db db, Supplier<Future<?>> call) throws SQLException {
    Future<?> first;
    try (Connection lock = lock(db, "free")) {
      List<Future<?>> calls =
          onLoop(() -> Future.succeededFuture(List.<Future<?>>of(call.get(), call.get())));
      failure(PoolExhaustedException.class, calls.get(1));
      first = calls.get(0);
    }
    await(first);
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

  private static Connection lock(Db db, String table) throws SQLException {
    TestDatabase database = db.database();
    Connection lock =
        DriverManager.getConnection(database.url(), database.user(), database.password());
    lock.setAutoCommit(false);
    try (Statement statement = lock.createStatement()) {
      statement.execute(db.pick("lock table " + table, "lock tables " + table + " write"));
    }
    return lock;
  }
}
