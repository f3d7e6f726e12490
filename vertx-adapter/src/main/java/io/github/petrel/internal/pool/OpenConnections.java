package io.github.petrel.internal.pool;

import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.KeyRead;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.internal.vertx.PoolReport;
import io.netty.channel.EventLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A pool's open connections, and which of them a call gets. Guarded by the pool. */
final class OpenConnections {

  /** A pipeline without an answer for this long is waiting for a lock, and takes no more reads. */
  private static final long STALLED_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final int OTHER_LOOP_COST = 4;

  /** Once in this many uses, a connection may make room for one on the caller's loop. */
  private static final int USES_PER_MOVE = 256;

  private final List<PooledConnection> all = new ArrayList<>();
  private final BoundedCache<String, Boolean> quick = new BoundedCache<>(1024);
  private final int most;
  private final PoolReport metrics;
  private int uses;

  OpenConnections(int most, PoolReport metrics) {
    this.most = most;
    this.metrics = metrics;
  }

  void add(PooledConnection connection) {
    all.add(connection);
  }

  void remove(@Nullable PooledConnection connection) {
    all.remove(connection);
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  /** How many more may be opened. */
  int room() {
    return most - all.size();
  }

  /**
   * A free connection, best one on the caller's event loop, or null. When none is free and no more
   * may be opened, a read by key, or a search that was quick the last time, joins reads with the
   * same SQL. So nothing else waits behind a search that turns out slow, or behind a locked table.
   */
  @Nullable PooledConnection take(EventLoop loop, @Nullable Command command, Object request) {
    String lane = laneOf(command);
    PooledConnection connection = free(loop);
    if (connection != null) {
      connection.lane = lane;
      connection.byKey = isByKey(command);
      connection.lastAnswer = lane == null ? 0 : System.nanoTime();
      connection.usage = metrics.begin(request);
    } else if (lane != null && room() == 0 && (isByKey(command) || isQuick(lane))) {
      connection = shortestPipeline(loop, lane);
    }
    if (connection != null) {
      connection.users++;
    }
    return connection;
  }

  /** How many usable connections the loop has. */
  int on(EventLoop loop) {
    int count = 0;
    for (PooledConnection connection : all) {
      count += connection.physical().loop() == loop && connection.isUsable() ? 1 : 0;
    }
    return count;
  }

  /** The loop of a connection that is free, if one is. */
  @Nullable EventLoop loopOfFree(EventLoop preferred) {
    PooledConnection connection = free(preferred);
    return connection == null ? null : connection.physical().loop();
  }

  /**
   * Notes a use by the loop. True if it is short of connections, and one of a richer loop is
   * retired.
   */
  boolean makesRoomFor(EventLoop loop) {
    if (++uses % USES_PER_MOVE != 0
        || room() > 0
        || !all.stream()
            .allMatch(
                connection ->
                    connection.isUsable()
                        && (connection.users > 0 || connection.physical().loop() != loop))) {
      return false;
    }
    Optional<PooledConnection> spare =
        all.stream()
            .filter(
                connection ->
                    connection.users > 0 && on(connection.physical().loop()) > on(loop) + 1)
            .findFirst();
    spare.ifPresent(PooledConnection::retire);
    return spare.isPresent();
  }

  /** Ends one use. True if the connection is now to be disposed of. */
  boolean giveBack(PooledConnection connection, boolean keepsIdle) {
    String lane = connection.lane;
    if (lane != null) {
      long now = System.nanoTime();
      boolean wasQuick = now - connection.lastAnswer < QUICK_NANOS;
      if (!connection.byKey && wasQuick != isQuick(lane)) {
        quick.put(lane, wasQuick);
      }
      connection.lastAnswer = now;
    }
    if (--connection.users > 0) {
      return false;
    }
    metrics.end(connection.usage);
    connection.idleSince = lane == null ? System.nanoTime() : connection.lastAnswer;
    connection.users = keepsIdle && connection.isUsable() ? 0 : PooledConnection.SPENT;
    return connection.users == PooledConnection.SPENT;
  }

  /** The idle connections, which are now to be disposed of. */
  List<PooledConnection> spendIdle() {
    List<PooledConnection> idle = all.stream().filter(connection -> connection.users == 0).toList();
    idle.forEach(connection -> connection.users = PooledConnection.SPENT);
    return idle;
  }

  /** The connections in use, which are now retired. */
  List<PooledConnection> retireBusy() {
    List<PooledConnection> busy = all.stream().filter(connection -> connection.users > 0).toList();
    busy.forEach(PooledConnection::retire);
    return busy;
  }

  private @Nullable PooledConnection free(EventLoop loop) {
    PooledConnection found = null;
    for (PooledConnection connection : all) {
      if (connection.users == 0 && connection.isUsable()) {
        if (connection.physical().loop() == loop) {
          return connection;
        }
        found = found == null ? connection : found;
      }
    }
    return found;
  }

  private static @Nullable String laneOf(@Nullable Command command) {
    if (command == null || command.sharing() == null) {
      return null;
    }
    return command.sharing() instanceof Sharing.Search search ? search.lane() : command.sql();
  }

  private static boolean isByKey(@Nullable Command command) {
    return command != null && command.sharing() instanceof KeyRead;
  }

  private boolean isQuick(String lane) {
    return Boolean.TRUE.equals(quick.get(lane));
  }

  private @Nullable PooledConnection shortestPipeline(EventLoop loop, String lane) {
    long now = System.nanoTime();
    PooledConnection best = null;
    int least = Integer.MAX_VALUE;
    for (PooledConnection connection : all) {
      int cost = connection.users * (connection.physical().loop() == loop ? 1 : OTHER_LOOP_COST);
      boolean flows =
          connection.users < connection.physical().connection().pipeliningLimit()
              && now - connection.lastAnswer < STALLED_NANOS;
      if (cost > 0
          && cost < least
          && flows
          && lane.equals(connection.lane)
          && connection.isUsable()) {
        best = connection;
        least = cost;
      }
    }
    return best;
  }
}
