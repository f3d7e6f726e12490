package io.github.petrel.internal.proxy;

import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.vertx.Completable;
import io.smallrye.mutiny.operators.AbstractUni;
import io.smallrye.mutiny.subscription.UniSubscriber;
import io.smallrye.mutiny.subscription.UniSubscription;
import org.jspecify.annotations.Nullable;

/** A call that starts with each subscription, and answers on the subscriber's context. */
final class CallUni<T> extends AbstractUni<T> {
  private final Route route;
  private final Caller caller;
  private final Start<T> start;

  /** Starts the call. */
  interface Start<T> {
    void start(PendingCall call, UniSubscriber<?> subscriber, Completable<T> done);
  }

  CallUni(Route route, Caller caller, Start<T> start) {
    this.route = route;
    this.caller = caller;
    this.start = start;
  }

  @Override
  public void subscribe(UniSubscriber<? super T> subscriber) {
    Subscription<T> subscription =
        new Subscription<>(route.call(caller, MutinyCarrier.of(subscriber)), subscriber);
    subscriber.onSubscribe(subscription);
    if (!subscription.over) {
      start.start(subscription.call, subscriber, subscription);
    }
  }

  private static final class Subscription<T> implements UniSubscription, Completable<T> {
    final PendingCall call;
    private final UniSubscriber<? super T> subscriber;
    volatile boolean over;

    Subscription(PendingCall call, UniSubscriber<? super T> subscriber) {
      this.call = call;
      this.subscriber = subscriber;
    }

    @Override
    public void cancel() {
      if (!over) {
        over = true;
        call.cancel();
      }
    }

    @Override
    public void complete(T value, @Nullable Throwable error) {
      call.run(() -> signal(value, error));
    }

    private void signal(T value, @Nullable Throwable error) {
      if (over) {
        return;
      }
      over = true;
      if (error == null) {
        subscriber.onItem(value);
      } else {
        subscriber.onFailure(error);
      }
    }
  }
}
