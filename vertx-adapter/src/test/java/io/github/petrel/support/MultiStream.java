package io.github.petrel.support;

import io.smallrye.mutiny.Multi;
import io.vertx.core.Handler;
import io.vertx.core.streams.ReadStream;
import java.util.concurrent.Flow;

/** A Multi as a ReadStream: a handler subscribes, null cancels, and it asks for one item a time. */
final class MultiStream<T> implements ReadStream<T> {
  private final Multi<T> multi;
  private volatile Handler<T> onItem;
  private volatile Handler<Throwable> onFailure;
  private volatile Handler<Void> onEnd;
  private volatile Flow.Subscription subscription;
  private long demand = Long.MAX_VALUE;
  private boolean asked;

  MultiStream(Multi<T> multi) {
    this.multi = multi;
  }

  @Override
  public ReadStream<T> handler(Handler<T> handler) {
    onItem = handler;
    if (handler == null && subscription != null) {
      subscription.cancel();
    } else if (handler != null && subscription == null) {
      multi
          .subscribe()
          .with(
              given -> {
                subscription = given;
                fetch(0);
              },
              this::pass,
              failure -> tell(onFailure, failure),
              () -> tell(onEnd, null));
    }
    return this;
  }

  private void pass(T item) {
    try {
      tell(onItem, item);
    } catch (RuntimeException e) {
      subscription.cancel();
      tell(onFailure, e);
      return;
    }
    synchronized (this) {
      asked = false;
    }
    fetch(0);
  }

  @Override
  public ReadStream<T> fetch(long amount) {
    synchronized (this) {
      demand = demand + amount < 0 ? Long.MAX_VALUE : demand + amount;
      if (asked || demand == 0 || subscription == null) {
        return this;
      }
      asked = true;
      demand--;
    }
    subscription.request(1);
    return this;
  }

  @Override
  public synchronized ReadStream<T> pause() {
    demand = 0;
    return this;
  }

  @Override
  public ReadStream<T> resume() {
    return fetch(Long.MAX_VALUE);
  }

  @Override
  public ReadStream<T> exceptionHandler(Handler<Throwable> handler) {
    onFailure = handler;
    return this;
  }

  @Override
  public ReadStream<T> endHandler(Handler<Void> handler) {
    onEnd = handler;
    return this;
  }

  private static <E> void tell(Handler<E> handler, E event) {
    if (handler != null) {
      handler.handle(event);
    }
  }
}
