package io.github.petrel.internal.proxy;

import io.github.petrel.internal.state.RequestState;
import io.github.petrel.internal.vertx.Contexts;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.mutiny.subscription.ContextSupport;
import io.smallrye.mutiny.subscription.MultiSubscriber;
import io.vertx.core.Context;
import java.util.Objects;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a request's work on a context of its own, which keeps the request's state. */
final class Requests {
  private final SharedEngine engine;
  private RequestState state;
  private @Nullable Object result;

  private Requests(SharedEngine engine, RequestState state) {
    this.engine = engine;
    this.state = state;
  }

  @SuppressWarnings({
    "unchecked",
    "NullAway"
  }) // It is what the work gave, or a Uni or Multi as that is.
  static <T extends @Nullable Object> T run(SharedEngine engine, Supplier<T> work) {
    Context caller = engine.vertx().getOrCreateContext();
    Requests request = new Requests(engine, RequestState.ofNewRequest(engine.locals(), caller));
    request.enter(
        caller,
        own -> {
          request.result = work.get();
          // The work may have set the values itself.
          request.state = request.state.withNewer(RequestState.of(engine.locals(), own));
          request.state.keptBy(own, true);
        });
    if (request.result instanceof Uni<?> uni) {
      return (T) request.later(uni);
    }
    return (T) (request.result instanceof Multi<?> multi ? request.later(multi) : request.result);
  }

  private void enter(Context caller, Consumer<Context> task) {
    Context own = state.keptBy(Contexts.fork(caller), true);
    Contexts.asCurrent(own, () -> state.during(own, () -> task.accept(own)));
  }

  /** A subscription is part of the request too, in its subscriber's transaction. */
  private void subscribe(Object subscriber, Consumer<io.smallrye.mutiny.Context> upstream) {
    io.smallrye.mutiny.Context shared =
        subscriber instanceof ContextSupport support
            ? support.context()
            : io.smallrye.mutiny.Context.empty();
    enter(
        Objects.requireNonNullElseGet(
            MutinyCarrier.of(subscriber), engine.vertx()::getOrCreateContext),
        own -> upstream.accept(MutinyCarrier.with(shared, own)));
  }

  private <T> Uni<T> later(Uni<T> uni) {
    return Uni.createFrom()
        .emitter(
            emitter ->
                subscribe(
                    emitter,
                    carrying -> {
                      Cancellable running =
                          uni.onTermination()
                              .invoke(() -> MutinyCarrier.copy(carrying, emitter.context()))
                              .subscribe()
                              .with(carrying, emitter::complete, emitter::fail);
                      emitter.onTermination(running::cancel);
                    }));
  }

  private <T> Multi<T> later(Multi<T> multi) {
    return Multi.createFrom()
        .<T>safePublisher(
            subscriber ->
                subscribe(
                    subscriber, carrying -> multi.subscribe(new Carrying<>(subscriber, carrying))));
  }

  private record Carrying<T>(
      Flow.Subscriber<? super T> downstream, io.smallrye.mutiny.Context context)
      implements MultiSubscriber<T>, ContextSupport {
    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      downstream.onSubscribe(subscription);
    }

    @Override
    public void onItem(T item) {
      downstream.onNext(item);
    }

    @Override
    public void onFailure(Throwable failure) {
      downstream.onError(failure);
    }

    @Override
    public void onCompletion() {
      downstream.onComplete();
    }
  }
}
