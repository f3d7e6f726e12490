package com.example.shop;

import io.github.petrel.UniMapper;
import io.smallrye.mutiny.Uni;
import java.util.List;

public interface BookMapper extends UniMapper<Book> {
  Uni<List<Book>> addedBy(String visitor);
}
