package com.example.shop;

import io.github.petrel.quarkus.InTransaction;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

@ApplicationScoped
public class Shelf {
  @Inject BookMapper books;

  @InTransaction(retries = 3)
  public Uni<Integer> addBoth(Book first, Book second) {
    return books.insert(first).chain(() -> books.insert(second));
  }
}
