package com.example.shop;

import com.example.shop.mapper.BookMapper;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;

/** What a request has seen, which is its answer. */
@Component
public class Journal {
  public record Added(String title) {}

  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final BookMapper books;

  Journal(BookMapper books) {
    this.books = books;
  }

  public void note(Object line) {
    lines.add(line instanceof Throwable error ? error.getClass().getSimpleName() : "" + line);
  }

  @TransactionalEventListener
  void committed(Added event) {
    note("committed:" + event.title);
  }

  @TransactionalEventListener(phase = TransactionPhase.AFTER_ROLLBACK)
  void rolledBack(Added event) {
    note("undone:" + event.title);
  }

  /** Runs the work on an empty table, and tells what it noted, threw and left there. */
  public String of(Callable<?> work) {
    books.clear();
    lines.clear();
    try {
      work.call();
    } catch (Exception e) {
      note(e instanceof CompletionException ? e.getCause() : e);
    }
    return (String.join(" ", lines) + " " + books.titles()).strip();
  }
}
