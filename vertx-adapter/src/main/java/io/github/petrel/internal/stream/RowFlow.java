package io.github.petrel.internal.stream;

import io.github.petrel.internal.vertx.Completable;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hands a streamed select's items to a subscriber as it asks for them, on the select's context. It
 * holds one fetch at a time, and signals the end only once everything has been released.
 */
public final class RowFlow implements Flow.Subscription {
  private final StreamedSelect select;
  private final AtomicLong demand = new AtomicLong();
  private volatile Flow.@Nullable Subscriber<Object> subscriber;

  // Touched on the context only.
  private final Queue<Object> items = new ArrayDeque<>();
  private @Nullable Throwable failure;
  private boolean busy = true;
  private boolean draining;
  private boolean closed;

  RowFlow(StreamedSelect select) {
    this.select = select;
  }

  /** A publisher that reads anew for each subscriber. */
  public static Flow.Publisher<Object> publisher(
      Function<Flow.Subscriber<?>, StreamedSelect> readings) {
    return subscriber ->
        new RowFlow(readings.apply(Objects.requireNonNull(subscriber))).start(subscriber);
  }

  void start(Flow.Subscriber<Object> consumer) {
    subscriber = consumer;
    consumer.onSubscribe(this);
    Throwable refusal = select.admit(this::fail);
    select
        .call()
        .run(
            () -> {
              busy = false;
              failure = failure == null ? refusal : failure;
              drain();
            });
  }

  @Override
  public void request(long count) {
    if (count <= 0) {
      fail(new IllegalArgumentException("rule 3.9: a request must be positive, not " + count));
      return;
    }
    allow(count);
    select.call().run(this::drain);
  }

  void allow(long count) {
    demand.accumulateAndGet(count, (had, more) -> had + more < 0 ? Long.MAX_VALUE : had + more);
  }

  /** Takes back what was requested. */
  void pause() {
    demand.set(0);
  }

  @Override
  public void cancel() {
    if (subscriber != null) {
      subscriber = null;
      select.cancel();
      select.call().run(this::drain);
    }
  }

  private void fail(Throwable error) {
    select
        .call()
        .context()
        .runOnContext(
            later -> {
              failure = failure == null ? error : failure;
              drain();
            });
  }

  private void drain() {
    if (!draining && !busy) {
      select.call().withState(this::proceed);
    }
  }

  private void proceed() {
    draining = true;
    try {
      deliver();
    } finally {
      draining = false;
    }
    boolean stopped = subscriber == null || failure != null;
    if (stopped) {
      items.clear();
    }
    if (closed) {
      if (items.isEmpty()) {
        signalEnd();
      }
    } else if (stopped) {
      close();
    } else if (items.isEmpty()) {
      busy = true;
      select.next().onComplete(Completable.of(this::fetched));
    }
  }

  private void deliver() {
    for (var consumer = subscriber; consumer != null && failure == null; consumer = subscriber) {
      if (items.isEmpty() || demand.getAndUpdate(RowFlow::lessOne) == 0) {
        return;
      }
      try {
        consumer.onNext(items.remove());
      } catch (Throwable thrown) {
        failure = thrown;
      }
    }
  }

  private static long lessOne(long demand) {
    return demand == 0 || demand == Long.MAX_VALUE ? demand : demand - 1;
  }

  private void fetched(List<Object> fetched, @Nullable Throwable error) {
    if (error == null) {
      items.addAll(fetched);
    } else if (failure == null) {
      failure = error;
    }
    if (select.isExhausted()) {
      close();
    } else {
      busy = false;
      drain();
    }
  }

  private void close() {
    busy = true;
    closed = true;
    select
        .close(failure, subscriber == null)
        .onComplete(
            released -> {
              failure = failure == null ? released.cause() : failure;
              busy = false;
              drain();
            });
  }

  private void signalEnd() {
    var consumer = subscriber;
    subscriber = null;
    if (consumer != null && failure != null) {
      consumer.onError(failure);
    } else if (consumer != null) {
      consumer.onComplete();
    }
  }
}
