package com.example.shop;

import com.example.shop.mapper.BookMapper;
import com.example.shop.model.Book;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Mixes a mapper with {@code JdbcTemplate}, which is there only while a JDBC driver is. */
@RestController
class JdbcController {
  private static final String INSERT = "INSERT INTO shop_book (title) VALUES (?)";

  private final ObjectProvider<JdbcTemplate> templates;
  private final Transactions transactions;
  private final BookMapper books;
  private final Journal journal;

  JdbcController(
      ObjectProvider<JdbcTemplate> templates,
      Transactions transactions,
      BookMapper books,
      Journal journal) {
    this.templates = templates;
    this.transactions = transactions;
    this.books = books;
    this.journal = journal;
  }

  @PostMapping("/jdbc/{name}")
  String run(@PathVariable String name) {
    return journal.of(
        () -> {
          JdbcTemplate jdbc = templates.getObject();
          transactions.required(
              () -> {
                books.insert(Book.titled("a"));
                scenario(name, jdbc);
              });
          return null;
        });
  }

  private void scenario(String name, JdbcTemplate jdbc) throws Exception {
    switch (name) {
      case "read" -> {
        journal.note(jdbc.queryForList("SELECT title, isbn, version FROM shop_book"));
        journal.note(
            jdbc.queryForObject("SELECT count(*) FROM shop_book WHERE title = ?", int.class, "a"));
      }
      case "write" -> {
        jdbc.batchUpdate(INSERT, List.of(new Object[] {"b"}, new Object[] {"c"}));
        jdbc.update("UPDATE shop_book SET isbn = ?, version = ?", null, 7);
        GeneratedKeyHolder keys = new GeneratedKeyHolder();
        jdbc.update(
            connection ->
                connection.prepareStatement(INSERT.replace("?", "'d'"), new String[] {"id"}),
            keys);
        journal.note(books.selectById(keys.getKey().longValue()));
      }
      case "duplicate" -> {
        jdbc.update(INSERT, "b");
        jdbc.update(INSERT, "a");
      }
      case "propagation" -> {
        jdbc.update(INSERT, "b");
        transactions.requiresNew(() -> jdbc.update(INSERT, "c"));
        transactions.notSupported(() -> jdbc.update(INSERT, "d"));
        jdbc.update(INSERT, "e");
        throw new IllegalStateException();
      }
      default -> throw new IllegalArgumentException(name);
    }
  }
}
