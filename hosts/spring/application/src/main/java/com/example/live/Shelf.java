package com.example.live;

import com.example.live.mapper.UniBooks;
import com.example.shop.Journal;
import com.example.shop.model.Book;
import io.smallrye.mutiny.Uni;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class Shelf {
  private final UniBooks books;
  private final ApplicationEventPublisher events;

  Shelf(UniBooks books, ApplicationEventPublisher events) {
    this.books = books;
    this.events = events;
  }

  @Transactional
  public Uni<Integer> addBoth(Book first, Book second) {
    return books
        .insert(first)
        .chain(() -> books.insert(second))
        .invoke(() -> events.publishEvent(new Journal.Added(second.title)));
  }
}
