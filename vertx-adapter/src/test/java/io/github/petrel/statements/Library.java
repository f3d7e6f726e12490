package io.github.petrel.statements;

import io.github.petrel.support.Setup;
import java.util.Collection;
import java.util.List;

/** The tables that these tests share. */
final class Library {
  private Library() {}

  static Setup books(Setup setup) {
    return setup
        .configuration(
            configuration -> {
              configuration.getTypeAliasRegistry().registerAlias(Book.class);
              configuration.getTypeAliasRegistry().registerAlias(Author.class);
            })
        .schema(
            """
            create table book (id ${serial}, title varchar(40) not null unique, author_id bigint,
              pages int, kind varchar(10) default 'novel')""")
        .rows(
            """
            insert into book (title, author_id, pages, kind) values
              ('Tides', 1, 320, 'novel'), ('Gulls', 2, 48, 'comic'), ('Reefs', 1, 210, 'novel'),
              ('Storms', 1, null, 'comic'), ('Anon', null, 99, null)""");
  }

  /** Ada and Bo are each other's mentors. Cy has no mentor and no book. */
  static Setup all(Setup setup) {
    return books(setup)
        .schema(
            "create table author (id bigint primary key, name varchar(20), mentor_id bigint)",
            "create table review (id bigint primary key, book_id bigint, stars int)")
        .rows(
            "insert into author values (1, 'Ada', 2), (2, 'Bo', 1), (3, 'Cy', null)",
            "insert into review values (1, 1, 5), (2, 1, 3), (3, 2, 4)");
  }

  static List<String> titles(Collection<Book> books) {
    return books.stream().map(book -> book.title).toList();
  }
}
