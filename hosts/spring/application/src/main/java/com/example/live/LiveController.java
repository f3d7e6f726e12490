package com.example.live;

import com.example.live.mapper.FutureBooks;
import com.example.live.mapper.UniBooks;
import com.example.shop.Journal;
import com.example.shop.model.Book;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.function.Supplier;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The shop's requests on propagation again, with a {@code Uni} or {@code Future} around them. */
@RestController
class LiveController {
  private final LiveTransactions transactions;
  private final UniBooks unis;
  private final FutureBooks futures;
  private final Journal journal;
  private final ApplicationEventPublisher events;

  LiveController(
      LiveTransactions transactions,
      UniBooks unis,
      FutureBooks futures,
      Journal journal,
      ApplicationEventPublisher events) {
    this.transactions = transactions;
    this.unis = unis;
    this.futures = futures;
    this.journal = journal;
    this.events = events;
  }

  @PostMapping("/propagation/uni")
  String uni(boolean enclosed, Propagation inner, String failing) {
    Supplier<Uni<Integer>> all =
        () ->
            add("a", false)
                .chain(() -> inner(inner, failing))
                .chain(() -> add("c", failing.equals("outer")));
    return journal.of(
        () -> (enclosed ? transactions.required(all) : all.get()).await().indefinitely());
  }

  @PostMapping("/propagation/future")
  String future(boolean enclosed, Propagation inner, String failing) {
    Supplier<Future<Integer>> all =
        () ->
            addNow("a", false)
                .compose(
                    added ->
                        Future.<Integer>future(
                            done ->
                                inner(inner, failing).subscribe().with(done::complete, done::fail)))
                .compose(added -> addNow("c", failing.equals("outer")));
    return journal.of(
        () ->
            (enclosed ? transactions.future(all) : all.get())
                .toCompletionStage()
                .toCompletableFuture()
                .join());
  }

  private Uni<Integer> inner(Propagation propagation, String failing) {
    Supplier<Uni<Integer>> work = () -> add("b", failing.equals("inner"));
    Uni<Integer> result =
        switch (propagation) {
          case REQUIRED -> transactions.required(work);
          case REQUIRES_NEW -> transactions.requiresNew(work);
          case NESTED -> transactions.nested(work);
          case SUPPORTS -> transactions.supports(work);
          case NOT_SUPPORTED -> transactions.notSupported(work);
          case MANDATORY -> transactions.mandatory(work);
          case NEVER -> transactions.never(work);
        };
    return result.onFailure().invoke(journal::note).onFailure().recoverWithItem(0);
  }

  private Uni<Integer> add(String title, boolean fails) {
    return unis.insert(Book.titled(title)).map(rows -> added(title, fails));
  }

  private Future<Integer> addNow(String title, boolean fails) {
    return futures.insert(Book.titled(title)).map(rows -> added(title, fails));
  }

  private int added(String title, boolean fails) {
    events.publishEvent(new Journal.Added(title));
    if (fails) {
      throw new IllegalStateException();
    }
    return 1;
  }
}
