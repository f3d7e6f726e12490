package com.example.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.live.Shelf;
import com.example.live.mapper.FutureBooks;
import com.example.shop.Transactions;
import com.example.shop.mapper.BookMapper;
import com.example.shop.model.Book;
import io.github.petrel.Petrel;
import io.github.petrel.UniSql;
import io.github.petrel.testkit.Engine;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What {@code @Transactional} does for a {@code Uni} or {@code Future}, beyond propagation. */
@ExtendWith(OutputCaptureExtension.class)
class AsyncTransactionTest extends ShopFixture {

  private String afterBlocking(Transactions.Work work) {
    return journal.of(
        () -> {
          work.run();
          return null;
        });
  }

  private Uni<?> addAndFail(Exception error) {
    return add("a").onItem().failWith(() -> error);
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void eachSubscriptionIsATransaction(Engine engine) {
    on(engine);
    Shelf shelf = context.getBean(Shelf.class);
    Uni<Integer> both = shelf.addBoth(Book.titled("a"), Book.titled("b"));

    assertThat(journal.of(() -> both)).isEqualTo("[]");
    assertThat(after(both)).isEqualTo("committed:b [a, b]");
    assertThat(after(both)).isEqualTo("committed:b [a, b]");
    assertThat(after(shelf.addBoth(Book.titled("a"), Book.titled("a"))))
        .isEqualTo("DuplicateKeyException []");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void errorsOfMapperBeansAreSprings(Engine engine) {
    on(engine);
    FutureBooks futures = context.getBean(FutureBooks.class);
    Future<Integer> twice =
        Future.succeededFuture(journal.of(() -> null))
            .compose(empty -> futures.insert(Book.titled("a")))
            .compose(added -> futures.insert(Book.titled("a")));

    assertThatThrownBy(twice.toCompletionStage().toCompletableFuture()::join)
        .hasCauseInstanceOf(DuplicateKeyException.class);
    assertThatThrownBy(add("a").await()::indefinitely).isInstanceOf(DuplicateKeyException.class);
    assertThat(after(context.getBean(UniSql.class).selectOne(Integer.class, "SELECT nothing")))
        .isEqualTo("BadSqlGrammarException []");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void rollbackRulesApplyToTheResult(Engine engine) {
    on(engine);
    assertThat(after(live.required(() -> addAndFail(new IOException()))))
        .isEqualTo("IOException [a]");
    assertThat(after(live.withRules(() -> addAndFail(new IOException()))))
        .isEqualTo("IOException []");
    assertThat(after(live.withRules(() -> addAndFail(new IllegalStateException()))))
        .isEqualTo("IllegalStateException [a]");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aSavepointDoesNotClearTheRollbackThatAnotherBranchAskedFor(Engine engine) {
    on(engine);
    CompletableFuture<Object> written = new CompletableFuture<>();
    CompletableFuture<Object> saved = new CompletableFuture<>();
    Uni<Integer> halfDone =
        live.required(
                () ->
                    add("a")
                        .invoke(written::complete)
                        .call(() -> Uni.createFrom().completionStage(saved))
                        .onItem()
                        .failWith(() -> new IllegalStateException()))
            .onFailure()
            .recoverWithNull();
    Uni<Integer> nested =
        Uni.createFrom()
            .completionStage(written)
            .chain(
                () ->
                    live.nested(
                        () ->
                            add("b")
                                .invoke(saved::complete)
                                .onItem()
                                .delayIt()
                                .by(Duration.ofMillis(100))
                                .onItem()
                                .failWith(() -> new IllegalStateException())))
            .onFailure()
            .recoverWithNull();

    assertThat(after(live.required(() -> Uni.join().all(halfDone, nested).andFailFast())))
        .isEqualTo("UnexpectedRollbackException []");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void readOnlyAndTimeoutApply(Engine engine) {
    on(engine);
    assertThat(after(live.readOnly(() -> add("a")))).endsWith("Exception []");
    assertThat(after(live.inASecond(() -> add("a").chain(() -> Uni.createFrom().nothing()))))
        .isEqualTo("TransactionTimedOutException []");
    assertThat(
            afterBlocking(
                () ->
                    blocking.inASecond(
                        () -> {
                          add("a").await().indefinitely();
                          Thread.sleep(1100);
                        })))
        .isEqualTo("TransactionTimedOutException []");
  }

  @Test
  void isolationApplies() {
    on(Engine.POSTGRESQL);
    Uni<String> level =
        context.getBean(UniSql.class).selectOne(String.class, "SHOW transaction_isolation");

    assertThat(live.serializable(() -> level).await().indefinitely()).isEqualTo("serializable");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void cancellingRollsBack(Engine engine) {
    on(engine);
    CompletableFuture<Integer> added = new CompletableFuture<>();
    Uni<?> endless =
        live.required(
            () -> add("a").invoke(added::complete).chain(() -> Uni.createFrom().nothing()));

    assertThat(
            afterBlocking(
                () -> {
                  Cancellable running = endless.subscribe().with(never -> {});
                  added.join();
                  running.cancel();
                  add("a").await().indefinitely(); // It waits for the first, and is no duplicate.
                }))
        .isEqualTo("[a]");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void callbacksMayBlock(Engine engine) {
    on(engine);
    BookMapper mapper = context.getBean(BookMapper.class);
    TransactionSynchronization callback =
        new TransactionSynchronization() {
          @Override
          public void beforeCommit(boolean readOnly) {
            mapper.insert(Book.titled("before"));
          }

          @Override
          public void afterCommit() {
            journal.note(mapper.titles());
            mapper.insert(Book.titled("after"));
          }
        };
    Uni<Integer> inner =
        live.requiresNew(
            () -> {
              TransactionSynchronizationManager.registerSynchronization(callback);
              return add("b");
            });

    assertThat(
            after(live.required(() -> inner.chain(() -> addAndFail(new IllegalStateException())))))
        .isEqualTo("[b, before] IllegalStateException [after, b, before]");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void asyncWorkJoinsABlockingTransaction(Engine engine) {
    on(engine);
    Transactions.Work both =
        () -> {
          context
              .getBean(Shelf.class)
              .addBoth(Book.titled("a"), Book.titled("b"))
              .await()
              .indefinitely();
          live.future(() -> context.getBean(FutureBooks.class).insert(Book.titled("c")));
        };

    assertThat(afterBlocking(() -> blocking.required(both))).isEqualTo("committed:b [a, b, c]");
    assertThat(
            afterBlocking(
                () ->
                    blocking.required(
                        () -> {
                          both.run();
                          throw new IllegalStateException();
                        })))
        .isEqualTo("undone:b IllegalStateException []");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void blockingWorkOnAWorkerJoinsAnAsyncTransaction(Engine engine) {
    on(engine);
    Callable<Boolean> work =
        () -> {
          blocking.mandatory(
              () -> {
                context.getBean(BookMapper.class).insert(Book.titled("a"));
                publish("a");
              });
          return true;
        };
    Supplier<Future<Boolean>> onWorker = () -> Vertx.currentContext().executeBlocking(work, false);

    assertThat(journal.of(() -> join(live.future(onWorker)))).isEqualTo("committed:a [a]");
    assertThat(
            journal.of(
                () ->
                    join(
                        live.future(
                            () ->
                                onWorker
                                    .get()
                                    .compose(
                                        done ->
                                            Future.failedFuture(new IllegalStateException()))))))
        .isEqualTo("undone:a IllegalStateException []");
  }

  @Test
  void annotatedMethodsJoinATransactionOfPetrelsOwn() {
    on(Engine.POSTGRESQL);
    Petrel petrel = context.getBean(Petrel.class);

    assertThat(
            after(
                petrel.transactionUni(
                    tx ->
                        live.mandatory(() -> addAndFail(new IllegalStateException()))
                            .onFailure()
                            .recoverWithNull())))
        .isEqualTo("PetrelException []");
    assertThat(
            after(
                petrel.transactionUni(
                    tx -> live.required(() -> add("a").invoke(() -> publish("a"))))))
        .isEqualTo("IllegalTransactionStateException []");
  }

  @Test
  void workThatCannotBePartOfItFails() {
    on(Engine.POSTGRESQL);
    JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
    BookMapper mapper = context.getBean(BookMapper.class);

    assertThatThrownBy(
            live.required(() -> add("x").map(rows -> jdbc.update("DELETE FROM shop_book"))).await()
                ::indefinitely)
        .hasMessageContaining("JDBC cannot take part");
    assertThatThrownBy(
            live.required(() -> add("x").map(rows -> mapper.titles())).await()::indefinitely)
        .hasMessageContaining("would stall this event loop");
    assertThatThrownBy(() -> live.stream(() -> add("x").toMulti()))
        .hasMessageContaining("LiveTransactions.stream returns a stream");
  }

  @Test
  void workBesideABlockingTransactionIsReported(CapturedOutput log) throws Exception {
    on(Engine.POSTGRESQL);
    Uni<Integer> late = context.getBean(TransactionTemplate.class).execute(status -> add("a"));
    blocking.required(() -> context.getBean(DataSource.class).getConnection().close());

    assertThat(after(late)).isEqualTo("[a]");
    assertThat(log)
        .contains("insert was made in a transaction but subscribed after its end")
        .contains(
            "the DataSource 'dataSource' is used during a transaction of Petrel's source 'default',"
                + " but is not part of it (in com.example.shop.Transactions.required)");
  }

  @Test
  void aFailedCommitIsSpringsException() {
    on(Engine.POSTGRESQL);
    JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
    jdbc.execute("CREATE TABLE later (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)");
    String twice = "INSERT INTO later VALUES (1), (1)";

    assertThat(
            afterBlocking(
                () ->
                    blocking.required(
                        () -> {
                          publish("a");
                          jdbc.update(twice);
                        })))
        .isEqualTo("undone:a DuplicateKeyException []");
    assertThat(after(live.required(() -> context.getBean(UniSql.class).update(twice))))
        .isEqualTo("DuplicateKeyException []");
    assertThat(
            after(
                live.required(() -> add("a").chain(() -> add("a")).onFailure().recoverWithNull())))
        .isEqualTo("UnexpectedRollbackException []");
  }

  private static <T> T join(Future<T> future) {
    return future.toCompletionStage().toCompletableFuture().join();
  }
}
