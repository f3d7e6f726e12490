package io.github.petrel.statements;

import java.util.List;
import java.util.Set;

class Author {
  Long id;
  String name;
  Author mentor;
  List<Book> books;
  Set<Book> shelf;
}
