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
final class Housekeeper {
  /** A connection that answered this recently is lent unchecked. */
  private static final long TRUSTED_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private static final long CHECK_MILLIS = 5_000;

  private final PoolLimits limits;
  private final ConnectionPool pool;

  Housekeeper(PoolLimits limits, ConnectionPool pool) {
    this.limits = limits;
    this.pool = pool;
  }

  static boolean needsCheck(PooledConnection connection) {
    return connection.users == 1 && System.nanoTime() - connection.idleSince > TRUSTED_NANOS;
  }

  /** Starts the clocks of a new connection. */
  void watch(PooledConnection connection) {
    long lifetime = limits.lifetime().toMillis();
    if (lifetime > 0) {
      long own = lifetime - ThreadLocalRandom.current().nextLong(lifetime / 4 + 1);
      Runnable cancel =
          Contexts.after(connection.physical().loop(), own, () -> pool.retire(connection));
      connection.gone().onComplete(closed -> cancel.run());
    }
    if (!limits.idle().isZero()) {
      AtomicReference<Runnable> cancel = new AtomicReference<>(() -> {});
      connection.physical().loop().execute(() -> watchIdle(connection, cancel));
      connection.gone().onComplete(closed -> Objects.requireNonNull(cancel.get()).run());
    }
  }

  private void watchIdle(PooledConnection connection, AtomicReference<Runnable> cancel) {
    long left = limits.idle().toMillis() - pool.idleMillis(connection);
    if (left <= 0) {
      pool.retire(connection);
    } else if (connection.physical().isOpen()) {
      cancel.set(
          Contexts.after(connection.physical().loop(), left, () -> watchIdle(connection, cancel)));
    }
  }

  /** Succeeds if the server answers in time. Completes on the connection's event loop. */
  Future<?> check(PooledConnection connection) {
    long limit = Math.min(CHECK_MILLIS, limits.patience().toMillis() / 2 + 1);
    PhysicalConnection physical = connection.physical();
    Runnable inTime =
        Contexts.after(
            physical.loop(),
            connection.silenceMillis() > 0 ? Math.min(limit, connection.silenceMillis()) : limit,
            physical::drop);
    Promise<Object> answered = Promise.promise();
    physical
        .ask("SELECT 1", null)
        .andThen(outcome -> inTime.run())
        .onComplete(outcome -> physical.loop().execute(() -> answered.handle(outcome.mapEmpty())));
    return answered.future();
  }
}
