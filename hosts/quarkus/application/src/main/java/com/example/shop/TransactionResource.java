package com.example.shop;

import io.github.petrel.TxOptions.Propagation;
import io.github.petrel.quarkus.InTransaction;
import io.opentelemetry.api.trace.Span;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A request for each thing that the annotation promises. */
@Path("transactions")
public class TransactionResource {
  @Inject BookMapper books;
  @Inject Journal journal;
  @Inject Visitor visitor;

  /** The delay moves the chain to a thread that is not Vert.x's. */
  @POST
  @Path("hop/{title}")
  @InTransaction
  public Uni<String> hop(String title) {
    return books
        .selectCount(null)
        .onItem()
        .delayIt()
        .by(Duration.ofMillis(20))
        .chain(() -> books.insert(Book.titled(title)))
        .map(rows -> visitor.name() + " " + Span.current().getSpanContext().getTraceId());
  }

  @POST
  @Path("noted/{title}")
  @InTransaction
  public Uni<Integer> addTwiceAndNote(String title) {
    return books
        .insert(Book.titled(title))
        .chain(() -> uni(note("tried " + title)))
        .chain(() -> books.insert(Book.titled(title)));
  }

  @InTransaction(propagation = Propagation.INDEPENDENT)
  Future<Integer> note(String line) {
    return journal.write(line);
  }

  @POST
  @Path("future/{line}")
  public Uni<Integer> writeTwice(String line) {
    return uni(twice(line));
  }

  @InTransaction
  Future<Integer> twice(String line) {
    return journal.write(line).compose(rows -> journal.write(line));
  }

  @POST
  @Path("read-only/{title}")
  @InTransaction(readOnly = true)
  public Uni<Integer> readOnly(String title) {
    return books.insert(Book.titled(title));
  }

  @POST
  @Path("slow/{title}")
  @InTransaction(timeoutMillis = 300)
  public Uni<Integer> slow(String title) {
    return books.insert(Book.titled(title)).chain(() -> Uni.createFrom().nothing());
  }

  @POST
  @Path("checked")
  public Uni<String> caught() throws IOException {
    return throwing().onFailure(IOException.class).recoverWithItem(Throwable::getMessage);
  }

  @InTransaction
  Uni<String> throwing() throws IOException {
    throw new IOException("as thrown");
  }

  @GET
  @Path("journal")
  public Uni<List<String>> lines() {
    return uni(journal.lines());
  }

  private static <T> Uni<T> uni(Future<T> future) {
    return Uni.createFrom().completionStage(future.toCompletionStage());
  }
}
