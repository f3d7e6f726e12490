package io.github.petrel.blocking;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.session.SqlSession;
import org.junit.jupiter.api.extension.RegisterExtension;

class TransactionTest {
  @RegisterExtension static final Fixture FIXTURE = Library.fixture(setup -> {});

  @DbTest
  void aReactiveCallJoinsABlockingTransaction(Db db) {
    Authors authors = db.mapper(Authors.class);
    Library.Reactive reactive = db.mapper(Library.Reactive.class);
    Author added = new Author("d");
    IllegalStateException own = new IllegalStateException();
    assertThatThrownBy(
            () ->
                db.petrel()
                    .transactionBlocking(
                        tx -> {
                          authors.insert(added);
                          assertThat(authors.selectById(added.id).name).isEqualTo("d");
                          await(
                              reactive.update(
                                  Wrappers.<Author>update().set("name", "dee").eq("id", added.id)));
                          assertThat(authors.selectById(added.id).name)
                              .as("not from the local cache")
                              .isEqualTo("dee");
                          throw own;
                        }))
        .isSameAs(own);
    assertThat(db.count("author")).isEqualTo(3);
    assertThat(added.id).isNull();
  }

  @DbTest
  void aBlockingCallJoinsAReactiveTransaction(Db db) {
    Authors authors = db.mapper(Authors.class);
    Throwable thrown =
        catchThrowable(
            () ->
                onLoop(
                    () ->
                        db.petrel()
                            .transaction(
                                tx ->
                                    db.mapper(Library.Reactive.class)
                                        .insert(new Author("d"))
                                        .compose(
                                            count ->
                                                Vertx.currentContext()
                                                    .executeBlocking(
                                                        () -> authors.insert(new Author("e"))))
                                        .compose(
                                            count ->
                                                Future.fromCompletionStage(
                                                    CompletableFuture.supplyAsync(
                                                        () ->
                                                            tx.mapper(Authors.class)
                                                                .selectCount(null))))
                                        .compose(
                                            count ->
                                                Future.failedFuture(
                                                    new IllegalStateException("has " + count))))));
    assertThat(thrown).hasMessage("has 5");
    assertThat(db.count("author")).isEqualTo(3);
  }

  @DbTest
  void savepointsAndPropagationHold(Db db) {
    Petrel petrel = db.petrel();
    Authors authors = db.mapper(Authors.class);
    petrel.transactionBlocking(
        tx -> {
          authors.insert(new Author("kept"));
          assertThatThrownBy(
                  () ->
                      tx.savepointBlocking(
                          inner ->
                              authors.insert(new Author("undone"))
                                  + authors.insert(new Author("ann"))))
              .isInstanceOf(PersistenceException.class);
          for (TxOptions.Propagation apart :
              List.of(TxOptions.Propagation.INDEPENDENT, TxOptions.Propagation.OUTSIDE)) {
            Long seen =
                petrel.transactionBlocking(
                    TxOptions.defaults().propagation(apart), other -> authors.selectCount(null));
            assertThat(seen).isEqualTo(3);
          }
          return petrel.transactionBlocking(joined -> authors.insert(new Author("joined")));
        });
    assertThat(Library.stored(db)).containsExactly("ann", "bob", "cy", "kept", "joined");
  }

  @DbTest
  void aJoinedRollbackIsNeverCommitted(Db db) {
    Petrel petrel = db.petrel();
    assertThatThrownBy(
            () ->
                petrel.transactionBlocking(
                    tx -> {
                      try (SqlSession session = petrel.sqlSessionFactory().openSession()) {
                        session.getMapper(Authors.class).insert(new Author("d"));
                        session.rollback();
                      }
                      return null;
                    }))
        .isInstanceOf(PersistenceException.class);
    assertThat(db.count("author")).isEqualTo(3);
  }

  @DbTest
  void aConflictIsTriedAgain(Db db) {
    Authors authors = db.mapper(Authors.class);
    CyclicBarrier holding = new CyclicBarrier(2);
    AtomicInteger attempts = new AtomicInteger();
    IntFunction<CompletableFuture<Integer>> rival =
        first ->
            CompletableFuture.supplyAsync(
                () ->
                    db.petrel()
                        .transactionBlocking(
                            TxOptions.defaults().retries(3),
                            tx -> {
                              authors.update(
                                  Wrappers.<Author>update()
                                      .setSql("version = version + 1")
                                      .eq("id", first));
                              if (attempts.incrementAndGet() <= 2) {
                                assertThatCode(holding::await).doesNotThrowAnyException();
                              }
                              return authors.update(
                                  Wrappers.<Author>update()
                                      .setSql("version = version + 1")
                                      .eq("id", 3 - first));
                            }),
                task -> new Thread(task).start());
    CompletableFuture.allOf(rival.apply(1), rival.apply(2)).join();
    assertThat(attempts).hasValueGreaterThan(2);
    assertThat(db.column("select version from author order by id")).containsExactly("3", "3", "1");
  }

  @DbTest
  void aTimeLimitEndsIt(Db db) {
    Authors authors = db.mapper(Authors.class);
    assertThatThrownBy(
            () ->
                db.petrel()
                    .transactionBlocking(
                        TxOptions.defaults().timeout(Duration.ofMillis(300)),
                        tx -> {
                          authors.insert(new Author("d"));
                          return authors.selectObjs(
                              Wrappers.<Author>query()
                                  .select(db.pick("pg_sleep(30)", "sleep(30)")));
                        }))
        .isInstanceOf(PersistenceException.class);
    assertThat(db.count("author")).isEqualTo(3);
  }

  @DbTest
  void workThatReturnsAFutureIsRefused(Db db) {
    assertThatThrownBy(
            () ->
                db.petrel()
                    .transactionBlocking(
                        tx -> db.mapper(Library.Reactive.class).insert(new Author("d"))))
        .hasMessageContaining("would outlast the transaction");
    assertThat(db.count("author")).isEqualTo(3);
  }
}
