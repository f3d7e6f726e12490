package io.github.petrel.blocking;

import static io.github.petrel.blocking.Side.alike;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.onLoop;
import static io.github.petrel.support.Await.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.Petrel;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.Context;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import java.sql.ResultSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.type.BooleanTypeHandler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;

class ThreadsTest {
  private static final ThreadLocal<String> USER = new ThreadLocal<>();

  @RegisterExtension static final Fixture FIXTURE = Library.fixture(setup -> {});

  @DbTest
  void onAnEventLoopNothingIsSent(Db db) {
    List<String> sent = new CopyOnWriteArrayList<>();
    Petrel petrel = Library.listening(db, sent).petrel();
    Authors authors = petrel.mapper(Authors.class);
    for (Runnable call :
        List.<Runnable>of(
            () -> authors.insert(new Author("d")),
            () -> authors.insert(Author.named("d")),
            () -> authors.selectById(1),
            authors::all,
            () -> petrel.transactionBlocking(tx -> null),
            () ->
                petrel
                    .sqlSessionFactory()
                    .openSession(ExecutorType.BATCH)
                    .getMapper(Authors.class)
                    .deleteById(1))) {
      assertThat(onLoop(() -> Future.succeededFuture(catchThrowable(call::run))))
          .isInstanceOf(PersistenceException.class)
          .hasMessageContaining("ThreadingModel.VIRTUAL_THREAD");
    }
    assertThat(sent).isEmpty();
  }

  @DbTest
  void aWorkerVerticleMayBlock(Db db) {
    Petrel petrel = db.petrel();
    assertThat(inVerticle(ThreadingModel.WORKER, () -> mixed(petrel))).isEqualTo(5);
  }

  @DbTest
  void anInterruptStopsTheStatementAndFreesItsConnection(Db db) throws Exception {
    Petrel petrel = db.with(setup -> setup.petrel(builder -> builder.maxConnections(1))).petrel();
    Authors authors = petrel.mapper(Authors.class);
    for (Runnable slow :
        List.<Runnable>of(
            () -> sleep(db, authors),
            () -> petrel.transactionBlocking(tx -> authors.deleteById(1) + sleep(db, authors)))) {
      FutureTask<Boolean> waiting =
          new FutureTask<>(
              () -> {
                assertThatThrownBy(slow::run)
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("interrupted");
                return Thread.currentThread().isInterrupted();
              });
      Thread thread = new Thread(waiting);
      thread.start();
      until("the statement runs", () -> sleepers(db) == 1);
      thread.interrupt();
      assertThat(waiting.get()).isTrue();
      until("the statement has stopped", () -> sleepers(db) == 0);
      assertThat(authors.selectCount(null)).isEqualTo(3);
    }
  }

  @DbTest
  void handlersSeeTheCallersThreadAndMayQuery(Db db) {
    AtomicReference<Authors> authors = new AtomicReference<>();
    Db filling =
        db.with(
            setup ->
                setup.globalConfig(
                    global ->
                        global.setMetaObjectHandler(
                            new MetaObjectHandler() {
                              @Override
                              public void insertFill(MetaObject entity) {
                                setFieldValByName(
                                    "createdBy",
                                    USER.get() + authors.get().selectCount(null),
                                    entity);
                              }

                              @Override
                              public void updateFill(MetaObject entity) {}
                            })));
    USER.set("me");
    try {
      alike(
          filling,
          side -> {
            authors.set(side.mapper(Authors.class));
            authors.get().insert(new Author("d"));
            return side.transaction(
                () ->
                    authors.get().insert(new Author("e")) + authors.get().insert(new Author("f")));
          });
    } finally {
      USER.remove();
    }
    assertThat(db.column("select created_by from author where id > 3 order by id"))
        .containsExactly("me3", "me4", "me5");
  }

  @DbTest
  void aTypeHandlerMayQueryWhileRowsAreMappedInATransaction(Db db) {
    AtomicReference<Authors> authors = new AtomicReference<>();
    Db asking =
        db.with(
            setup ->
                setup.configuration(
                    mybatis ->
                        mybatis
                            .getTypeHandlerRegistry()
                            .register(
                                Boolean.class,
                                new BooleanTypeHandler() {
                                  @Override
                                  public Boolean getNullableResult(ResultSet rows, String column) {
                                    return authors.get().selectCount(null) > 3;
                                  }
                                })));
    Author first =
        alike(
            asking,
            side ->
                side.transaction(
                    () -> {
                      authors.set(side.mapper(Authors.class));
                      authors.get().insert(new Author("d"));
                      return authors.get().selectById(1);
                    }));
    assertThat(first.active).isTrue();
  }

  @Tag("java25")
  @DbTest
  void aVirtualThreadVerticleGoesOnWhileACallWaits(Db db) {
    Petrel petrel = db.petrel();
    assertThat(inVerticle(ThreadingModel.VIRTUAL_THREAD, () -> mixed(petrel))).isEqualTo(5);
    Authors authors = petrel.mapper(Authors.class);
    long later =
        inVerticle(
            ThreadingModel.VIRTUAL_THREAD,
            () -> {
              Context context = Vertx.currentContext();
              Thread waiting = Thread.currentThread();
              // This task can run only if the waiting one has given way.
              context.runOnContext(
                  meanwhile -> {
                    assertThat(authors.selectCount(null)).isEqualTo(5);
                    waiting.interrupt();
                  });
              assertThatThrownBy(() -> sleep(db, authors)).hasMessageContaining("interrupted");
              assertThat(Thread.interrupted()).isTrue();
              return authors.selectCount(null);
            });
    assertThat(later).isEqualTo(5);
  }

  @Tag("java25")
  @DbTest
  void waitingPinsNoCarrier(Db db) throws Exception {
    Petrel petrel = db.with(setup -> setup.petrel(builder -> builder.maxConnections(1))).petrel();
    Authors authors = petrel.mapper(Authors.class);
    ExecutorService virtual =
        (ExecutorService)
            java.util.concurrent.Executors.class
                .getMethod("newVirtualThreadPerTaskExecutor")
                .invoke(null);
    int threads = 300; // More than there can be carriers.
    CountDownLatch started = new CountDownLatch(threads);
    List<java.util.concurrent.Future<Long>> counts =
        petrel.transactionBlocking(
            holdsTheConnection -> {
              List<java.util.concurrent.Future<Long>> waiting =
                  Stream.generate(
                          () ->
                              virtual.submit(
                                  () -> {
                                    started.countDown();
                                    return authors.selectCount(null);
                                  }))
                      .limit(threads)
                      .toList();
              until("all threads run", () -> started.getCount() == 0);
              return waiting;
            });
    for (java.util.concurrent.Future<Long> count : counts) {
      assertThat(count.get()).isEqualTo(3);
    }
  }

  /** A transaction with a write of each kind, of which nobody waits for the reactive one. */
  private static long mixed(Petrel petrel) {
    Authors authors = petrel.mapper(Authors.class);
    return petrel.transactionBlocking(
        tx -> {
          authors.insert(Author.named("d"));
          petrel.mapper(Library.Reactive.class).insert(new Author("e"));
          return authors.selectCount(null);
        });
  }

  private static <T> T inVerticle(ThreadingModel model, Callable<T> work) {
    Promise<T> result = Promise.promise();
    String deployment =
        await(
            Await.VERTX.deployVerticle(
                new AbstractVerticle() {
                  @Override
                  public void start() throws Exception {
                    result.complete(work.call());
                  }
                },
                new DeploymentOptions().setThreadingModel(model)));
    await(Await.VERTX.undeploy(deployment));
    return await(result.future());
  }

  private static int sleep(Db db, Authors authors) {
    return authors
        .selectObjs(Wrappers.<Author>query().select(db.pick("pg_sleep(60)", "sleep(60)")))
        .size();
  }

  private static long sleepers(Db db) {
    return db.count(
        db.pick(
            "pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()",
            "information_schema.processlist where state = 'User sleep' and db = database()"));
  }
}
