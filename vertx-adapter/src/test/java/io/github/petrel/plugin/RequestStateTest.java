package io.github.petrel.plugin;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.onLoop;
import static io.github.petrel.transaction.Bank.assertResult;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.handler.TenantLineHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.UniMapper;
import io.github.petrel.crud.Filler;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Setup;
import io.github.petrel.support.Style;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The tenant and the user follow their request, and no other. */
class RequestStateTest {
  interface Posts extends FutureMapper<Post> {}

  interface LazyPosts extends UniMapper<Post> {}

  private static final int TENANTS = 100;

  private static final int AT_ONCE = 200;

  private static final ThreadLocal<Long> TENANT = new ThreadLocal<>();
  private static final ThreadLocal<String> HIDDEN = new ThreadLocal<>();

  /** As applications write it: without a tenant it does not filter. */
  private static final TenantLineHandler TENANCY =
      new TenantLineHandler() {
        @Override
        public Expression getTenantId() {
          return new LongValue(TENANT.get());
        }

        @Override
        public boolean ignoreTable(String table) {
          return TENANT.get() == null;
        }
      };

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Posts.class, LazyPosts.class)
                  .plugin(new TenantLineInnerInterceptor(TENANCY))
                  .globalConfig(global -> global.setMetaObjectHandler(new Filler(HIDDEN::get)))
                  .petrel(builder -> builder.propagate(TENANT).propagate(HIDDEN::get, HIDDEN::set))
                  .schema(Post.TABLE)
                  .rows(
                      "insert into post (id, tenant_id) select -seq, seq from "
                          + Setup.numbers(1, TENANTS)));

  @DbTest
  void laterStepsTransactionsAndStreamsHaveTheCallersTenant(Db db) {
    Posts posts = db.mapper(Posts.class);
    List<Supplier<Future<Long>>> counts =
        List.of(
            () -> posts.selectById(0).compose(none -> posts.selectCount(null)),
            () ->
                posts
                    .selectList(Wrappers.<Post>query().eq("nowhere", 1))
                    .transform(failed -> posts.selectCount(null)),
            () -> db.petrel().transaction(tx -> posts.selectCount(null)),
            () ->
                db.petrel()
                    .transaction(
                        tx ->
                            VERTX
                                .timer(1)
                                .compose(later -> tx.savepoint(inner -> posts.selectCount(null)))),
            () ->
                db.petrel()
                    .transaction(tx -> Future.succeededFuture())
                    .compose(done -> posts.selectCount(null)),
            () ->
                collect(posts.stream(null))
                    .compose(rows -> posts.selectCount(null).map(count -> count * rows.size())),
            () -> posts.selectById(0).map(none -> TENANT.get() - 6));
    for (Supplier<Future<Long>> count : counts) {
      assertThat(onLoop(() -> as(7, "ann", count))).isEqualTo(1L);
    }
    assertThat(await(as(7, "ann", counts.get(0)))).as("from a plain thread").isEqualTo(1L);
  }

  @DbTest
  void aStepMayChangeTheTenantAndWhatWasOnTheThreadIsPutBack(Db db) {
    Posts posts = db.mapper(Posts.class);
    List<Long> seen =
        onLoop(
            () -> {
              Future<Post> other =
                  as(
                      7,
                      "ann",
                      () ->
                          posts
                              .selectById(0)
                              .compose(none -> as(8, "bob", () -> posts.selectOne(null))));
              TENANT.set(99L);
              return other
                  .compose(post -> VERTX.timer(1).map(later -> List.of(post.id, TENANT.get())))
                  .andThen(end -> TENANT.remove());
            });
    assertThat(seen).containsExactly(-8L, 99L);
  }

  @DbTest
  void withStateBeatsWhatAnotherRequestLeftOnTheThread(Db db) {
    Posts posts = db.mapper(Posts.class);
    Post found =
        onLoop(
            () -> {
              Future<Post> own =
                  as(
                      7,
                      "ann",
                      () ->
                          db.petrel()
                              .withState(
                                  () -> VERTX.timer(5).compose(later -> posts.selectOne(null))));
              TENANT.set(99L);
              return own.compose(post -> VERTX.timer(1).map(post)).andThen(end -> TENANT.remove());
            });
    assertThat(found.id).isEqualTo(-7);
  }

  @DbTest(styles = Style.FUTURE)
  void aUniAndAMultiKeepTheStateOnMutinysThreads(Db db) {
    LazyPosts posts = db.mapper(LazyPosts.class);
    Uni<Void> hop = Uni.createFrom().voidItem().onItem().delayIt().by(Duration.ofMillis(2));
    Uni<Long> count =
        as(7, "ann", () -> db.petrel().withState(() -> hop.chain(() -> posts.selectCount(null))));
    Multi<Post> rows =
        as(
            7,
            "ann",
            () ->
                db.petrel()
                    .withState(() -> hop.onItem().transformToMulti(later -> posts.stream(null))));
    assertThat(await(count)).isOne();
    assertThat(await(rows.collect().asList())).hasSize(1);
    assertResult(
            as(
                7,
                "ann",
                () ->
                    future(
                        db.petrel()
                            .transactionUni(tx -> hop.chain(() -> posts.selectCount(null))))))
        .isEqualTo(1L);
  }

  @DbTest
  void noRowAndNoAuthorCrossesBetweenInterleavedRequests(Db db) {
    Posts posts = db.mapper(Posts.class);
    // The full number once on each server, and once through each type.
    int requests = db.style() == db.pick(Style.FUTURE, Style.UNI) ? 10_000 : 400;
    HttpServer server =
        await(
            VERTX
                .createHttpServer()
                .requestHandler(request -> request.response().end())
                .listen(0, "127.0.0.1"));
    HttpClient client = VERTX.createHttpClient();
    List<String> faults = new CopyOnWriteArrayList<>();
    IntFunction<Future<?>> hop =
        number ->
            number % 10 == 0
                ? client
                    .request(HttpMethod.GET, server.actualPort(), "127.0.0.1", "/")
                    .compose(request -> request.send().compose(response -> response.end()))
                : VERTX.timer(1).andThen(later -> noteLeftovers(faults));
    IntFunction<Future<?>> request =
        number -> {
          long tenant = number % TENANTS + 1L;
          Supplier<Future<?>> write =
              () ->
                  number % 7 == 0
                      ? db.petrel().transaction(tx -> posts.insertOrUpdate(Post.of(number)))
                      : posts.insert(Post.of(number));
          Supplier<Future<List<Post>>> read =
              () ->
                  number % 50 == 0
                      ? collect(posts.stream(firstRows()))
                      : posts.selectList(firstRows());
          return as(
              tenant,
              "user" + number,
              () ->
                  db.petrel()
                      .withState(
                          () ->
                              hop.apply(number)
                                  .compose(later -> write.get())
                                  .compose(written -> read.get())
                                  .map(
                                      rows ->
                                          (rows.size() == 1 && rows.get(0).id == -tenant)
                                              || faults.add("rows of request " + number))));
        };
    onLoop(
        () ->
            Future.all(
                    IntStream.range(0, AT_ONCE)
                        .mapToObj(first -> inTurn(request, first, requests))
                        .toList())
                .compose(all -> VERTX.timer(1).andThen(later -> noteLeftovers(faults))));
    await(client.close());
    await(server.close());

    assertThat(faults).isEmpty();
    assertThat(
            db.count(
                "post where id >= 0 and created_by = concat('user', id) and tenant_id = id % "
                    + TENANTS
                    + " + 1"))
        .isEqualTo(requests);
  }

  private static Wrapper<Post> firstRows() {
    return Wrappers.<Post>query().lt("id", 0);
  }

  private static Future<?> inTurn(IntFunction<Future<?>> request, int number, int end) {
    return number >= end
        ? Future.succeededFuture()
        : request.apply(number).compose(done -> inTurn(request, number + AT_ONCE, end));
  }

  private static void noteLeftovers(List<String> faults) {
    if (TENANT.get() != null || HIDDEN.get() != null) {
      faults.add("left on the thread: " + TENANT.get() + " " + HIDDEN.get());
    }
  }

  /** As a web filter does. */
  private static <T> T as(long tenant, String user, Supplier<T> work) {
    TENANT.set(tenant);
    HIDDEN.set(user);
    try {
      return work.get();
    } finally {
      TENANT.remove();
      HIDDEN.remove();
    }
  }
}
