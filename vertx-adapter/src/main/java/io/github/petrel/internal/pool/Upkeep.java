package io.github.petrel.internal.pool;

import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Ends connections that are old or unused, and checks those that have been idle, as HikariCP does.
 */
final class Upkeep {
  /** A connection that answered this recently is lent unchecked. */
  private static final long TRUSTED_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private static final long CHECK_MILLIS = 5_000;

  private final Limits limits;
  private final ConnectionPool pool;

  Upkeep(Limits limits, ConnectionPool pool) {
    this.limits = limits;
    this.pool = pool;
  }

  static boolean needsCheck(Link link) {
    return link.users == 1 && System.nanoTime() - link.idleSince > TRUSTED_NANOS;
  }

  /** Starts the clocks of a new connection. */
  void watch(Link link) {
    long lifetime = limits.lifetime().toMillis();
    if (lifetime > 0) {
      long own = lifetime - ThreadLocalRandom.current().nextLong(lifetime / 4 + 1);
      Runnable cancel = Contexts.after(link.wire().loop(), own, () -> pool.retire(link));
      link.gone().onComplete(closed -> cancel.run());
    }
    if (!limits.idle().isZero()) {
      AtomicReference<Runnable> cancel = new AtomicReference<>(() -> {});
      link.wire().loop().execute(() -> watchIdle(link, cancel));
      link.gone().onComplete(closed -> Objects.requireNonNull(cancel.get()).run());
    }
  }

  private void watchIdle(Link link, AtomicReference<Runnable> cancel) {
    long left = limits.idle().toMillis() - pool.idleMillis(link);
    if (left <= 0) {
      pool.retire(link);
    } else if (link.wire().isOpen()) {
      cancel.set(Contexts.after(link.wire().loop(), left, () -> watchIdle(link, cancel)));
    }
  }

  /** Succeeds if the server answers in time. Completes on the link's event loop. */
  Future<?> check(Link link) {
    long limit = Math.min(CHECK_MILLIS, limits.patience().toMillis() / 2 + 1);
    Wire wire = link.wire();
    Runnable inTime =
        Contexts.after(
            wire.loop(),
            link.silenceMillis() > 0 ? Math.min(limit, link.silenceMillis()) : limit,
            wire::drop);
    Promise<Object> answered = Promise.promise();
    wire.ask("SELECT 1", null)
        .andThen(outcome -> inTime.run())
        .onComplete(outcome -> wire.loop().execute(() -> answered.handle(outcome.mapEmpty())));
    return answered.future();
  }
}
