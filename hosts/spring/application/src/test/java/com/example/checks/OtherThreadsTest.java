package com.example.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.live.mapper.FutureBooks;
import com.example.shop.Transactions;
import com.example.shop.mapper.BookMapper;
import com.example.shop.model.Book;
import io.github.petrel.testkit.Engine;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.unchecked.Unchecked;
import io.vertx.core.Future;
import io.vertx.core.Timer;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * A transaction's chain that passes through a timer or another pool. A warning comes once for each
 * transactional method, so cases with the same text use different methods.
 */
@ExtendWith(OutputCaptureExtension.class)
class OtherThreadsTest extends ShopFixture {
  private static final String LEFT =
      " is used in a callback that has left its transaction's thread, so it is not part of it; block"
          + " in executeBlocking, or chain a UniMapper (in com.example.live.LiveTransactions.";

  private void addBlocking(String title) {
    context.getBean(BookMapper.class).insert(Book.titled(title));
  }

  private Uni<Integer> addAndLeave() {
    return add("a").emitOn(Infrastructure.getDefaultWorkerPool());
  }

  private static Uni<Object> failing(Uni<?> work) {
    return work.replaceWith(Uni.createFrom().failure(new IllegalStateException()));
  }

  private Supplier<Uni<Object>> elsewhereThenFail(Transactions.Work work) {
    return () -> failing(addAndLeave().invoke(Unchecked.consumer(rows -> work.run())));
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void workThatEndsOnAnotherThreadIsCommitted(Engine engine) {
    on(engine);
    List<Function<Supplier<Uni<Integer>>, Uni<Integer>>> forms =
        List.of(
            live::required, live::requiresNew, live::nested, live::supports, live::notSupported);

    for (var form : forms) {
      assertThat(after(form.apply(this::addAndLeave))).isEqualTo("[a]");
      assertThat(
              after(live.required(() -> form.apply(this::addAndLeave).chain(() -> addLater("b")))))
          .isEqualTo("[a, b]");
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void eventsFindTheirTransaction(Engine engine) {
    on(engine);
    Supplier<Uni<Integer>> delayed =
        () -> add("a").onItem().delayIt().by(Duration.ofMillis(1)).invoke(() -> publish("a"));

    assertThat(after(live.required(delayed))).isEqualTo("committed:a [a]");
    assertThat(after(live.required(elsewhereThenFail(() -> publish("a")))))
        .isEqualTo("undone:a IllegalStateException []");
    assertThat(after(live.required(() -> addLater("b").chain(delayed::get))))
        .isEqualTo("committed:a [a, b]");
    assertThat(
            after(
                live.required(
                    () ->
                        Uni.combine()
                            .all()
                            .unis(addAndLeave(), addLater("b"), addLater("c"))
                            .with(
                                (a, b, c) -> {
                                  publish("c");
                                  return c;
                                }))))
        .isEqualTo("committed:c [a, b, c]");
  }

  private Uni<Integer> addLater(String title) {
    return add(title).onItem().delayIt().by(Duration.ofMillis(1));
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void eventsOfAFutureFindItsTransaction(Engine engine) {
    on(engine);
    Supplier<Future<Object>> later =
        () -> {
          Vertx vertx = Vertx.currentContext().owner();
          return vertx
              .timer(1)
              .andThen(fired -> publish("timer"))
              .compose(
                  fired ->
                      vertx.executeBlocking(
                          () -> {
                            publish("worker");
                            return null;
                          }));
        };

    assertThat(
            journal.of(() -> live.future(later).toCompletionStage().toCompletableFuture().join()))
        .isEqualTo("committed:timer committed:worker []");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void workThatIsWhereItSeemsIsNotReported(Engine engine, CapturedOutput log) {
    on(engine);

    assertThat(
            after(
                live.nested(
                    () ->
                        failing(
                            addAndLeave()
                                .invoke(
                                    Unchecked.consumer(
                                        rows -> blocking.requiresNew(() -> addBlocking("own"))))
                                .call(() -> add("b").emitOn(Infrastructure.getDefaultWorkerPool()))
                                .call(() -> live.required(() -> add("c")))
                                .emitOn(Infrastructure.getDefaultWorkerPool())
                                .call(() -> live.requiresNew(() -> add("new")))))))
        .isEqualTo("IllegalStateException [new, own]");
    assertThat(log.getOut()).doesNotContain("LiveTransactions.nested)");
  }

  /** The timer's listener runs within the transaction's callback, but on the caller's context. */
  @Test
  void codeThatACallbackSetsOffIsNotTakenForPartOfItsTransaction() {
    on(Engine.POSTGRESQL);
    Supplier<Uni<?>> caller =
        () -> {
          Timer timer = Vertx.currentContext().owner().timer(60_000);
          timer.onFailure(cancelled -> publish("outside"));
          return live.required(() -> add("b").invoke(timer::cancel));
        };

    assertThat(after(add("a").chain(caller::get))).isEqualTo("[a, b]");
  }

  @Test
  void workThatHasLeftIsReported(CapturedOutput log) {
    on(Engine.POSTGRESQL);
    JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
    FutureBooks futures = context.getBean(FutureBooks.class);
    Transactions.Work future =
        () -> futures.insert(Book.titled("b")).toCompletionStage().toCompletableFuture().join();
    String outside = "IllegalStateException [b]";

    assertThat(after(live.required(elsewhereThenFail(() -> addBlocking("b"))))).isEqualTo(outside);
    assertThat(after(live.requiresNew(elsewhereThenFail(future)))).isEqualTo(outside);
    assertThat(
            after(
                live.serializable(
                    elsewhereThenFail(() -> blocking.required(() -> addBlocking("b"))))))
        .isEqualTo(outside);
    assertThat(after(live.required(elsewhereThenFail(() -> add("b").await().indefinitely()))))
        .isEqualTo(outside);
    assertThat(after(live.required(elsewhereThenFail(() -> jdbc.execute("SELECT 1")))))
        .isEqualTo("IllegalStateException []");

    assertThat(log)
        .contains("Petrel's source 'default'" + LEFT + "required)")
        .contains("Petrel's source 'default'" + LEFT + "requiresNew)")
        .contains("Petrel's source 'default'" + LEFT + "serializable)")
        .contains("insert was made in a transaction but subscribed outside it")
        .contains("the DataSource 'dataSource'" + LEFT + "required)");
  }

  @Test
  void anEventAfterTheEndIsReported(CapturedOutput log) {
    on(Engine.POSTGRESQL);
    Uni<?> late =
        live.required(
                () -> Uni.createFrom().item(Uni.createFrom().item(1).invoke(() -> publish("a"))))
            .await()
            .indefinitely();

    assertThat(after(late)).isEqualTo("[]");
    assertThat(log).contains("Journal.committed(", "is published after its transaction's end");
  }
}
