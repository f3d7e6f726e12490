package io.github.petrel.internal.pool;

import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.github.petrel.internal.vertx.PoolReport;
import io.netty.channel.EventLoop;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The connections to one server, handed out in the order of asking, but that a few calls may pass
 * one of another event loop to get a connection on their own. Unlike a Vert.x pool it can drop one
 * connection, call off a wait, and pipeline some statements but not others: when all are busy, a
 * short read joins a connection that runs only its kind.
 */
public final class ConnectionPool implements ConnectionSource {

  /** How often calls of other event loops may go before the first in the queue. */
  private static final int MOST_PASSES = 8;

  /** How far the queue is searched for a call of a certain loop. */
  private static final int LOOK_AHEAD = 16;

  private final ConnectionFactory factory;
  private final PoolLimits limits;
  private final boolean borrows;
  private final Housekeeper upkeep;
  private final PoolReport metrics;
  private final Promise<Void> emptied = Promise.promise();

  // Guarded by this. Callers are told outside the lock.
  private final OpenConnections connections;
  private final Deque<Waiter> waiters = new ArrayDeque<>();
  private int opening;
  private @Nullable Context movingTo;
  private boolean closed;
  private @Nullable Runnable stopTimer;

  private static final class Waiter {
    final PendingCall call;
    final @Nullable Command command;
    final Completable<PooledConnection> done;
    final Object metric;
    final long since = System.nanoTime();
    boolean queued = true;
    int passed;

    Waiter(
        PendingCall call,
        @Nullable Command command,
        Completable<PooledConnection> done,
        Object metric) {
      this.call = call;
      this.command = command;
      this.done = done;
      this.metric = metric;
    }

    EventLoop loop() {
      return Contexts.loop(call.context());
    }
  }

  public ConnectionPool(Vertx vertx, String name, ConnectionFactory factory, PoolLimits limits) {
    this.factory = factory;
    this.limits = limits;
    this.upkeep = new Housekeeper(limits, this);
    this.borrows = factory.connector().borrows();
    this.metrics = borrows ? PoolReport.NONE : PoolReport.of(vertx, name, limits.connections());
    this.connections = new OpenConnections(limits.connections(), metrics);
  }

  /** The error for work that comes too late. */
  public static PetrelException closed(Origin origin) {
    return new PetrelException(origin, "this Petrel is closed", null);
  }

  @Override
  public void acquire(
      PendingCall call, @Nullable Command command, Completable<PooledConnection> done) {
    Object metric = metrics.enqueue();
    PooledConnection connection;
    boolean waits;
    boolean open;
    synchronized (this) {
      open = !closed;
      connection = open && waiters.isEmpty() ? take(call, command, metric) : null;
      waits = connection == null && open && waiters.size() - expected() < limits.waiting();
      if (waits) {
        Waiter waiter = new Waiter(call, command, done, metric);
        waiters.add(waiter);
        watchClock();
        // Inside the lock, or it might replace the hook of the statement that gets the connection.
        call.onCancel(
            reason -> Contexts.loop(call.context()).execute(() -> withdraw(waiter, reason)));
      }
    }
    if (waits) {
      grow();
      return;
    }
    metrics.dequeue(metric);
    if (connection != null) {
      lend(connection, call, command, done);
    } else if (open) {
      String full = limits.waiting() + " calls already wait for a connection (maxWaitQueue)";
      done.fail(new PoolExhaustedException(call.origin(command), full, null));
    } else {
      done.fail(closed(call.origin(command)));
    }
  }

  /** Fails the waiters, ends running work and closes every connection. Call it once. */
  public Future<Void> close() {
    List<PooledConnection> idle;
    List<PooledConnection> busy;
    synchronized (this) {
      closed = true;
      idle = connections.spendIdle();
      busy = connections.retireBusy();
      if (stopTimer != null) {
        stopTimer.run();
      }
    }
    failWaiters(waiter -> true, ConnectionPool::closed);
    busy.forEach(PooledConnection::shutDown);
    idle.forEach(this::dispose);
    forget(null);
    return emptied.future().eventually(factory.connector()::close).andThen(end -> metrics.close());
  }

  void release(PooledConnection connection) {
    boolean spent;
    synchronized (this) {
      spent = connections.giveBack(connection, !closed && !borrows);
    }
    if (spent) {
      dispose(connection);
    } else {
      serve();
    }
  }

  /** New connections find the new primary, by another host or by the same name. */
  void refusedWrite() {
    disposeOfIdle(true);
  }

  private void disposeOfIdle(boolean busyOnesLater) {
    List<PooledConnection> idle;
    synchronized (this) {
      idle = connections.spendIdle();
      if (busyOnesLater) {
        connections.retireBusy();
      }
    }
    idle.forEach(this::dispose);
  }

  /** How many waiters new connections will serve. A user's pool may have none to give. */
  private int expected() {
    return borrows ? Math.min(connections.room(), 1) : connections.room();
  }

  private @Nullable PooledConnection take(
      PendingCall call, @Nullable Command command, Object metric) {
    PooledConnection connection = connections.take(Contexts.loop(call.context()), command, metric);
    if (connection != null && !borrows && connections.makesRoomFor(Contexts.loop(call.context()))) {
      movingTo = call.context();
    }
    if (connection != null && Housekeeper.needsCheck(connection)) {
      connection.unchecked = true;
      connection.lane = null;
    }
    return connection;
  }

  private void lend(
      PooledConnection connection,
      PendingCall call,
      @Nullable Command command,
      Completable<PooledConnection> done) {
    if (!connection.unchecked) {
      done.succeed(connection);
      return;
    }
    connection.unchecked = false;
    upkeep
        .check(connection)
        .onComplete(
            Completable.of(
                (answer, error) -> {
                  if (error == null && call.cancelled() == null) {
                    done.succeed(connection);
                  } else if (error == null) {
                    connection.release();
                    done.fail(call.cancelled());
                  } else {
                    // What ended this one has most likely ended the other idle ones too.
                    connection.retire();
                    dropIdle();
                    connection.release();
                    acquire(call, command, done);
                  }
                }));
  }

  private void dropIdle() {
    List<PooledConnection> idle;
    synchronized (this) {
      idle = connections.spendIdle();
    }
    for (PooledConnection connection : idle) {
      connection.physical().drop();
    }
  }

  /** Closes a connection now if it is idle, or else when it is released. */
  void retire(PooledConnection connection) {
    connection.retire();
    synchronized (this) {
      if (connection.users != 0) {
        return;
      }
      connection.users = PooledConnection.SPENT;
    }
    dispose(connection);
  }

  /** For how long it has not been used. */
  synchronized long idleMillis(PooledConnection connection) {
    return connection.users == 0
        ? TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - connection.idleSince)
        : 0;
  }

  private void serve() {
    while (true) {
      Waiter waiter;
      PooledConnection connection;
      Throwable cancelled;
      synchronized (this) {
        waiter = next();
        if (waiter == null) {
          return;
        }
        cancelled = waiter.call.cancelled();
        connection = cancelled == null ? take(waiter.call, waiter.command, waiter.metric) : null;
        if (connection == null && cancelled == null) {
          return;
        }
        waiters.remove(waiter);
        leave(waiter);
      }
      if (connection == null) {
        waiter.done.fail(cancelled);
      } else {
        lend(connection, waiter.call, waiter.command, waiter.done);
      }
    }
  }

  /** A connection on its caller's loop saves two hops between threads. */
  private @Nullable Waiter next() {
    Waiter first = waiters.peek();
    EventLoop free = first == null ? null : connections.loopOfFree(first.loop());
    if (first == null
        || free == null
        || free == first.loop()
        || first.passed >= MOST_PASSES
        || connections.on(first.loop()) == 0) {
      return first;
    }
    Iterator<Waiter> queue = waiters.iterator();
    for (int i = 0; i < LOOK_AHEAD && queue.hasNext(); i++) {
      Waiter later = queue.next();
      if (later.loop() == free) {
        first.passed++;
        return later;
      }
    }
    return first;
  }

  /** The waiting loop that has the fewest connections. */
  private Context neediest() {
    return Stream.concat(Stream.of(waiters.getLast()), waiters.stream().limit(LOOK_AHEAD))
        .min(Comparator.comparingInt(waiter -> connections.on(waiter.loop())))
        .orElseThrow()
        .call
        .context();
  }

  private void grow() {
    while (true) {
      Context near;
      synchronized (this) {
        if (closed || opening >= Math.min(waiters.size(), connections.room())) {
          return;
        }
        opening++;
        near = movingTo != null ? movingTo : neediest();
        movingTo = null;
      }
      factory
          .open(near, this)
          .onComplete(this::opened, error -> Contexts.loop(near).execute(() -> notOpened(error)));
    }
  }

  private void opened(PooledConnection connection) {
    boolean keepsIdle;
    synchronized (this) {
      opening--;
      connection.idleSince = System.nanoTime();
      connections.add(connection);
      keepsIdle = !closed && !borrows;
    }
    connection.gone().onComplete(closedByTheServer -> forget(connection));
    serve();
    if (keepsIdle) {
      upkeep.watch(connection);
    } else {
      disposeOfIdle(false);
      grow();
    }
  }

  private void notOpened(Throwable error) {
    Waiter first;
    boolean unreachable;
    synchronized (this) {
      opening--;
      first = waiters.size() > opening ? waiters.peek() : null;
      unreachable = connections.isEmpty() && opening == 0 && !borrows;
    }
    failWaiters(waiter -> unreachable || waiter == first, at -> factory.failure(at, error));
    grow();
  }

  private void dispose(PooledConnection connection) {
    connection.dispose(borrows).onComplete(disposed -> forget(connection));
  }

  private void forget(@Nullable PooledConnection connection) {
    boolean empty;
    synchronized (this) {
      connections.remove(connection);
      empty = closed && connections.isEmpty();
    }
    if (empty) {
      emptied.tryComplete();
    }
    grow();
  }

  private void withdraw(Waiter waiter, Throwable reason) {
    synchronized (this) {
      if (!waiter.queued) {
        return;
      }
      waiters.remove(waiter);
      leave(waiter);
    }
    waiter.done.fail(reason);
    serve();
  }

  /** Waiters are due in the order of the queue, so one timer serves them all. */
  private void watchClock() {
    Waiter first = waiters.peek();
    if (stopTimer == null && first != null) {
      long left = limits.patience().toMillis() - waited(first);
      stopTimer = Contexts.after(Contexts.loop(first.call.context()), left, this::expire);
    }
  }

  private void expire() {
    long limit = limits.patience().toMillis();
    boolean unreachable;
    synchronized (this) {
      unreachable = connections.isEmpty() && !borrows;
    }
    String late = "no connection within " + limit + " ms (acquireTimeout)";
    failWaiters(
        waiter -> waited(waiter) >= limit,
        at ->
            unreachable
                ? factory.failure(at, new TimeoutException(late))
                : new PoolExhaustedException(at, late, null));
    synchronized (this) {
      stopTimer = null;
      watchClock();
    }
    serve();
  }

  /** Fails waiters from the head of the queue while the test holds. */
  private void failWaiters(Predicate<Waiter> test, Function<Origin, Throwable> error) {
    List<Waiter> failed = new ArrayList<>();
    synchronized (this) {
      while (!waiters.isEmpty() && test.test(waiters.getFirst())) {
        leave(waiters.getFirst());
        failed.add(waiters.remove());
      }
    }
    failed.forEach(waiter -> waiter.done.fail(error.apply(waiter.call.origin(waiter.command))));
  }

  private void leave(Waiter waiter) {
    waiter.queued = false;
    metrics.dequeue(waiter.metric);
  }

  private static long waited(Waiter waiter) {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - waiter.since);
  }
}
