package io.github.petrel.stream;

import static io.github.petrel.support.Await.until;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.streams.ReadStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Reads a stream at the pace of the test's thread. */
final class Reader<T> {
  final ReadStream<T> stream;
  final List<T> items = new CopyOnWriteArrayList<>();
  private final Promise<Void> end = Promise.promise();

  Reader(ReadStream<T> stream) {
    this.stream = stream;
    stream.pause().exceptionHandler(end::fail).endHandler(end::complete).handler(items::add);
  }

  /** Asks for more items and waits for them. */
  void take(int count) {
    int wanted = items.size() + count;
    stream.fetch(count);
    until(wanted + " items arrive", () -> items.size() >= wanted || end().failed());
    assertThat(end().cause()).isNull();
  }

  void cancel() {
    stream.handler(null);
  }

  Future<Void> end() {
    return end.future();
  }
}
