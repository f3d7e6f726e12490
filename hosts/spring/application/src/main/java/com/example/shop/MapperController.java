package com.example.shop;

import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import com.baomidou.mybatisplus.extension.toolkit.Db;
import com.baomidou.mybatisplus.extension.toolkit.SqlRunner;
import com.example.shop.mapper.BookMapper;
import com.example.shop.model.Book;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Uses mappers, services and the beans that extend them. */
@RestController
class MapperController {
  private final BookMapper books;
  private final BookService service;
  private final Audit audit;
  private final Journal journal;

  MapperController(BookMapper books, BookService service, Audit audit, Journal journal) {
    this.books = books;
    this.service = service;
    this.audit = audit;
    this.journal = journal;
  }

  @PostMapping("/mappers/{name}")
  String run(@PathVariable String name) {
    return journal.of(
        () -> {
          audit.writes.clear();
          books.insert(Book.titled("a"));
          journal.note(answer(name));
          return null;
        });
  }

  private Object answer(String name) {
    return switch (name) {
      case "beans" -> {
        Book book = Book.titled("b");
        book.isbn = new Book.Isbn("42");
        service.save(book);
        yield service.getById(book.id) + " " + audit.writes;
      }
      case "xml" -> books.like("a%") + " " + books.greeting();
      case "nulls" -> new TreeMap<>(books.maps().get(0));
      case "version" -> {
        Book first = books.selectOne(null);
        Book second = books.selectOne(null);
        yield books.updateById(first) + "," + books.updateById(second);
      }
      case "page" -> {
        service.saveBatch(titled("b", "c"));
        Page<Book> page = service.query().orderByAsc("title").page(Page.of(2, 2));
        yield page.getTotal() + " " + page.getRecords();
      }
      case "helpers" ->
          Db.saveBatch(titled("b"))
              + " "
              + SqlRunner.db().selectCount("SELECT count(*) FROM shop_book");
      case "duplicate" -> service.save(Book.titled("a"));
      case "duplicate-in-batch" -> service.saveBatch(titled("b", "a"));
      case "too-long" -> service.save(Book.titled("b".repeat(99)));
      case "bad-sql" -> books.missing();
      case "too-many" -> service.save(Book.titled("b")) + " " + service.getOne(null, true);
      case "delete-all" -> books.delete(null);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static List<Book> titled(String... titles) {
    return Stream.of(titles).map(Book::titled).toList();
  }
}
