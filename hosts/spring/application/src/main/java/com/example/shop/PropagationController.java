package com.example.shop;

import com.example.shop.mapper.BookMapper;
import com.example.shop.model.Book;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Adds a, then b in an inner scope, then c. Either scope may fail. */
@RestController
class PropagationController {
  private final Transactions transactions;
  private final PlatformTransactionManager manager;
  private final BookMapper books;
  private final Journal journal;
  private final ApplicationEventPublisher events;

  PropagationController(
      Transactions transactions,
      PlatformTransactionManager manager,
      BookMapper books,
      Journal journal,
      ApplicationEventPublisher events) {
    this.transactions = transactions;
    this.manager = manager;
    this.books = books;
    this.journal = journal;
    this.events = events;
  }

  @PostMapping("/propagation/{style:annotation|template}")
  String run(@PathVariable String style, boolean enclosed, Propagation inner, String failing) {
    Transactions.Work all =
        () -> {
          add("a", false);
          try {
            scope(style, inner, () -> add("b", failing.equals("inner")));
          } catch (RuntimeException e) {
            journal.note(e);
          }
          add("c", failing.equals("outer"));
        };
    return journal.of(
        () -> {
          if (enclosed) {
            transactions.required(all);
          } else {
            all.run();
          }
          return null;
        });
  }

  private void add(String title, boolean fails) {
    books.insert(Book.titled(title));
    events.publishEvent(new Journal.Added(title));
    if (fails) {
      throw new IllegalStateException();
    }
  }

  private void scope(String style, Propagation propagation, Runnable work) throws Exception {
    if (style.equals("template")) {
      TransactionTemplate template = new TransactionTemplate(manager);
      template.setPropagationBehavior(propagation.value());
      template.executeWithoutResult(status -> work.run());
      return;
    }
    switch (propagation) {
      case REQUIRED -> transactions.required(work::run);
      case REQUIRES_NEW -> transactions.requiresNew(work::run);
      case NESTED -> transactions.nested(work::run);
      case SUPPORTS -> transactions.supports(work::run);
      case NOT_SUPPORTED -> transactions.notSupported(work::run);
      case MANDATORY -> transactions.mandatory(work::run);
      case NEVER -> transactions.never(work::run);
    }
  }
}
