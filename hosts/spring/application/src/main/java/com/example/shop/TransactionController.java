package com.example.shop;

import com.example.shop.mapper.BookMapper;
import com.example.shop.model.Book;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSessionFactory;
import org.mybatis.spring.SqlSessionTemplate;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Uses a transaction's settings, its status and its callbacks. */
@RestController
class TransactionController {
  private final Transactions transactions;
  private final TransactionTemplate template;
  private final SqlSessionFactory sessions;
  private final BookMapper books;
  private final Journal journal;

  TransactionController(
      Transactions transactions,
      TransactionTemplate template,
      SqlSessionFactory sessions,
      BookMapper books,
      Journal journal) {
    this.transactions = transactions;
    this.template = template;
    this.sessions = sessions;
    this.books = books;
    this.journal = journal;
  }

  @PostMapping("/transactions/{name}")
  String run(@PathVariable String name) {
    return journal.of(
        () -> {
          scenario(name);
          return null;
        });
  }

  private void scenario(String name) throws Exception {
    switch (name) {
      case "checked" -> transactions.required(() -> addAndThrow(new IOException()));
      case "rollback-for" -> transactions.withRules(() -> addAndThrow(new IOException()));
      case "no-rollback-for" ->
          transactions.withRules(() -> addAndThrow(new IllegalStateException()));
      case "READ_COMMITTED", "REPEATABLE_READ" -> readTwice(Isolation.valueOf(name));
      case "read-only" -> transactions.readOnly(this::writeInVain);
      case "late-statement" -> transactions.inASecond(() -> addAround(() -> Thread.sleep(1100)));
      case "slow-statement" -> transactions.inASecond(() -> addAround(() -> books.sleep(20)));
      case "patient" -> transactions.required(() -> addAround(() -> books.sleep(2)));
      case "rollback-only" ->
          transactions.required(
              () ->
                  addAround(TransactionAspectSupport.currentTransactionStatus()::setRollbackOnly));
      case "savepoints" -> transactions.required(this::savepoints);
      case "nested-duplicate" -> transactions.required(() -> addAround(this::addDuplicateNested));
      case "callbacks" -> transactions.required(this::callbacks);
      case "inner-callbacks" ->
          transactions.required(
              () -> {
                transactions.requiresNew(this::callbacks);
                throw new IllegalStateException();
              });
      case "cursor" -> transactions.required(() -> addAround(this::readByCursor));
      case "local-cache" ->
          transactions.required(
              () -> {
                Object first = books.titles();
                Object second = books.titles();
                journal.note(first == second);
              });
      case "batch-template" -> transactions.required(this::batch);
      default -> throw new IllegalArgumentException(name);
    }
  }

  private void add(String title) {
    books.insert(Book.titled(title));
  }

  private void addAndThrow(Exception error) throws Exception {
    add("a");
    throw error;
  }

  private void addAround(Transactions.Work work) throws Exception {
    add("a");
    work.run();
    add("b");
  }

  private void writeInVain() {
    journal.note(books.titles());
    add("a");
  }

  private void readTwice(Isolation isolation) {
    TransactionTemplate isolated = new TransactionTemplate(template.getTransactionManager());
    isolated.setIsolationLevel(isolation.value());
    isolated.executeWithoutResult(
        status -> {
          journal.note(books.titles());
          CompletableFuture.runAsync(() -> add("a")).join();
          journal.note(books.selectCount(null));
        });
  }

  private void savepoints() {
    var status = TransactionAspectSupport.currentTransactionStatus();
    add("a");
    Object first = status.createSavepoint();
    add("b");
    status.createSavepoint();
    add("c");
    status.rollbackToSavepoint(first);
    add("d");
    status.rollbackToSavepoint(first);
    add("e");
  }

  private void addDuplicateNested() throws Exception {
    try {
      transactions.nested(() -> add("a"));
    } catch (DuplicateKeyException e) {
      journal.note(e);
    }
  }

  private void callbacks() {
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void beforeCommit(boolean readOnly) {
            add("before");
          }

          @Override
          public void afterCommit() {
            journal.note(CompletableFuture.supplyAsync(books::titles).join());
            add("after");
          }

          @Override
          public void afterCompletion(int status) {
            journal.note(status);
          }
        });
  }

  private void readByCursor() throws IOException {
    try (Cursor<String> titles = books.titlesOneByOne()) {
      titles.forEach(journal::note);
    }
  }

  private void batch() {
    SqlSessionTemplate batch = new SqlSessionTemplate(sessions, ExecutorType.BATCH);
    batch.getMapper(BookMapper.class).insert(Book.titled("a"));
    batch.getMapper(BookMapper.class).insert(Book.titled("b"));
    journal.note(batch.flushStatements().get(0).getUpdateCounts().length);
    batch.getMapper(BookMapper.class).insert(Book.titled("c"));
  }
}
