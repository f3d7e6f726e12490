package com.example.shop;

import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;

@Path("books")
public class BookResource {
  @Inject BookMapper books;
  @Inject Shelf shelf;

  @POST
  @Path("{title}")
  public Uni<Integer> add(String title) {
    return books.insert(Book.titled(title));
  }

  @POST
  @Path("{first}/{second}")
  public Uni<Integer> addBoth(String first, String second) {
    return shelf.addBoth(Book.titled(first), Book.titled(second));
  }

  @GET
  @Path("{title}")
  public Uni<Book> find(String title) {
    return books.lambdaQuery().eq(Book::getTitle, title).one();
  }

  @GET
  @Path("by/{visitor}")
  public Uni<List<String>> addedBy(String visitor) {
    return books.addedBy(visitor).map(found -> found.stream().map(Book::getTitle).toList());
  }

  @GET
  @Path("page/{size}")
  public Uni<Integer> rowsOnPage(int size) {
    return books.selectPage(new Page<>(1, size), null).map(page -> page.getRecords().size());
  }

  @GET
  public Multi<Book> all() {
    return books.stream(null);
  }

  @DELETE
  public Uni<Integer> removeAll() {
    return books.delete(null);
  }
}
