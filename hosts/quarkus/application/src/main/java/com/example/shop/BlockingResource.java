package com.example.shop;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import com.baomidou.mybatisplus.extension.toolkit.Db;
import io.github.petrel.TxOptions.Propagation;
import io.github.petrel.quarkus.InTransaction;
import io.opentelemetry.api.trace.Span;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A request for each thing that blocking code is promised. */
@Path("blocking")
public class BlockingResource {
  @Inject Catalogue catalogue;
  @Inject BookMapper books;
  @Inject Visitor visitor;

  @GET
  @Path("thread")
  @RunOnVirtualThread
  @InTransaction
  public String thread() {
    catalogue.selectCount(null);
    return Thread.currentThread().getClass().getSimpleName();
  }

  @POST
  @Path("plain/{title}")
  @RunOnVirtualThread
  public String plain(String title) {
    catalogue.insert(Book.titled(title));
    return visitor.name() + " " + Span.current().getSpanContext().getTraceId();
  }

  @POST
  @Path("enclosed/{title}")
  @RunOnVirtualThread
  @InTransaction
  public String enclosed(String title) {
    return plain(title);
  }

  @GET
  @Path("page/{size}")
  @RunOnVirtualThread
  public int rowsOnPage(int size) {
    return catalogue.selectPage(new Page<>(1, size), null).getRecords().size();
  }

  @POST
  @Path("undone/{title}")
  @RunOnVirtualThread
  public String caught(String title) {
    try {
      return undone(title);
    } catch (IOException e) {
      return e.getMessage();
    }
  }

  @InTransaction
  String undone(String title) throws IOException {
    catalogue.insert(Book.titled(title + "1"));
    books.insert(Book.titled(title + "2")).await().atMost(Duration.ofSeconds(20));
    Db.saveBatch(List.of(Book.titled(title + "3")));
    kept(title + "4");
    long seen =
        catalogue.selectCount(
            Wrappers.<Book>lambdaQuery().in(Book::getTitle, title + "1", title + "2", title + "3"));
    throw new IOException("saw " + seen);
  }

  @InTransaction(propagation = Propagation.INDEPENDENT)
  void kept(String title) {
    catalogue.insert(Book.titled(title));
  }

  @POST
  @Path("worker/{title}")
  @Blocking
  @InTransaction
  public int twiceOnAWorker(String title) {
    return catalogue.insert(Book.titled(title)) + catalogue.insert(Book.titled(title));
  }

  /** The chain goes on, and ends, on a thread that may block. */
  @POST
  @Path("emitted/{first}/{second}")
  @InTransaction
  public Uni<Integer> afterEmitOn(String first, String second) {
    return books
        .selectCount(null)
        .emitOn(Infrastructure.getDefaultWorkerPool())
        .map(count -> catalogue.insert(Book.titled(first)) + catalogue.insert(Book.titled(second)));
  }

  @GET
  @Path("event-loop")
  @NonBlocking
  public long onTheEventLoop() {
    return catalogue.selectCount(null);
  }
}
