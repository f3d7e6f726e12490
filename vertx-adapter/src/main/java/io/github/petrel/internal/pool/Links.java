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
final class Links {

  /** A pipeline without an answer for this long is waiting for a lock, and takes no more reads. */
  private static final long STALLED_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final int OTHER_LOOP_COST = 4;

  /** Once in this many uses, a link may make room for one on the caller's loop. */
  private static final int USES_PER_MOVE = 256;

  private final List<Link> all = new ArrayList<>();
  private final BoundedCache<String, Boolean> quick = new BoundedCache<>(1024);
  private final int most;
  private final PoolReport metrics;
  private int uses;

  Links(int most, PoolReport metrics) {
    this.most = most;
    this.metrics = metrics;
  }

  void add(Link link) {
    all.add(link);
  }

  void remove(@Nullable Link link) {
    all.remove(link);
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  /** How many more may be opened. */
  int room() {
    return most - all.size();
  }

  /**
   * A free link, best one on the caller's event loop, or null. When none is free and no more may be
   * opened, a read by key, or a search that was quick the last time, joins reads with the same SQL.
   * So nothing else waits behind a search that turns out slow, or behind a locked table.
   */
  @Nullable Link take(EventLoop loop, @Nullable Command command, Object request) {
    String lane = laneOf(command);
    Link link = free(loop);
    if (link != null) {
      link.lane = lane;
      link.byKey = isByKey(command);
      link.lastAnswer = lane == null ? 0 : System.nanoTime();
      link.usage = metrics.begin(request);
    } else if (lane != null && room() == 0 && (isByKey(command) || isQuick(lane))) {
      link = shortestPipeline(loop, lane);
    }
    if (link != null) {
      link.users++;
    }
    return link;
  }

  /** How many usable links the loop has. */
  int on(EventLoop loop) {
    int count = 0;
    for (Link link : all) {
      count += link.wire().loop() == loop && link.isUsable() ? 1 : 0;
    }
    return count;
  }

  /** The loop of a link that is free, if one is. */
  @Nullable EventLoop loopOfFree(EventLoop preferred) {
    Link link = free(preferred);
    return link == null ? null : link.wire().loop();
  }

  /** Notes a use by the loop. True if it is short of links, and one of a richer loop is retired. */
  boolean makesRoomFor(EventLoop loop) {
    if (++uses % USES_PER_MOVE != 0
        || room() > 0
        || !all.stream()
            .allMatch(link -> link.isUsable() && (link.users > 0 || link.wire().loop() != loop))) {
      return false;
    }
    Optional<Link> spare =
        all.stream()
            .filter(link -> link.users > 0 && on(link.wire().loop()) > on(loop) + 1)
            .findFirst();
    spare.ifPresent(Link::retire);
    return spare.isPresent();
  }

  /** Ends one use. True if the link is now to be disposed of. */
  boolean giveBack(Link link, boolean keepsIdle) {
    String lane = link.lane;
    if (lane != null) {
      long now = System.nanoTime();
      boolean wasQuick = now - link.lastAnswer < QUICK_NANOS;
      if (!link.byKey && wasQuick != isQuick(lane)) {
        quick.put(lane, wasQuick);
      }
      link.lastAnswer = now;
    }
    if (--link.users > 0) {
      return false;
    }
    metrics.end(link.usage);
    link.idleSince = lane == null ? System.nanoTime() : link.lastAnswer;
    link.users = keepsIdle && link.isUsable() ? 0 : Link.SPENT;
    return link.users == Link.SPENT;
  }

  /** The idle links, which are now to be disposed of. */
  List<Link> spendIdle() {
    List<Link> idle = all.stream().filter(link -> link.users == 0).toList();
    idle.forEach(link -> link.users = Link.SPENT);
    return idle;
  }

  /** The links in use, which are now retired. */
  List<Link> retireBusy() {
    List<Link> busy = all.stream().filter(link -> link.users > 0).toList();
    busy.forEach(Link::retire);
    return busy;
  }

  private @Nullable Link free(EventLoop loop) {
    Link found = null;
    for (Link link : all) {
      if (link.users == 0 && link.isUsable()) {
        if (link.wire().loop() == loop) {
          return link;
        }
        found = found == null ? link : found;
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

  private @Nullable Link shortestPipeline(EventLoop loop, String lane) {
    long now = System.nanoTime();
    Link best = null;
    int least = Integer.MAX_VALUE;
    for (Link link : all) {
      int cost = link.users * (link.wire().loop() == loop ? 1 : OTHER_LOOP_COST);
      boolean flows =
          link.users < link.wire().connection().pipeliningLimit()
              && now - link.lastAnswer < STALLED_NANOS;
      if (cost > 0 && cost < least && flows && lane.equals(link.lane) && link.isUsable()) {
        best = link;
        least = cost;
      }
    }
    return best;
  }
}
