package io.github.petrel.spring.internal.transaction;

import io.smallrye.mutiny.infrastructure.CallbackDecorator;
import io.smallrye.mutiny.tuples.Functions.TriConsumer;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Mutiny hands it each callback of each chain. One that is written during a transaction gets a
 * {@link CallbackOrigin}; all others stay as they are. Mutiny passes the remaining forms, such as
 * {@code Function3}, through these.
 */
public final class MutinyCallbacks implements CallbackDecorator {
  public MutinyCallbacks() {}

  @Override
  public <T> Supplier<T> decorate(Supplier<T> given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : () -> origin.get(given);
  }

  @Override
  public BooleanSupplier decorate(BooleanSupplier given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : () -> origin.get(given::getAsBoolean);
  }

  @Override
  public <T> Predicate<T> decorate(Predicate<T> given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : a -> origin.get(() -> given.test(a));
  }

  @Override
  public <A, R> Function<A, R> decorate(Function<A, R> given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : a -> origin.get(() -> given.apply(a));
  }

  @Override
  public <A, B, R> BiFunction<A, B, R> decorate(BiFunction<A, B, R> given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : (a, b) -> origin.get(() -> given.apply(a, b));
  }

  @Override
  public Runnable decorate(Runnable given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : () -> origin.run(given);
  }

  @Override
  public <A> Consumer<A> decorate(Consumer<A> given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : a -> origin.run(() -> given.accept(a));
  }

  @Override
  public <A, B> BiConsumer<A, B> decorate(BiConsumer<A, B> given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : (a, b) -> origin.run(() -> given.accept(a, b));
  }

  @Override
  public <A, B, C> TriConsumer<A, B, C> decorate(TriConsumer<A, B, C> given) {
    CallbackOrigin origin = CallbackOrigin.here();
    return origin == null ? given : (a, b, c) -> origin.run(() -> given.accept(a, b, c));
  }
}
