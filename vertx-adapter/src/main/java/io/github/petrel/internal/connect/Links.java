package io.github.petrel.internal.connect;

import io.netty.channel.EventLoop;
import io.vertx.core.spi.metrics.PoolMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A pool's open connections, and which of them a call gets. Guarded by the pool. */
final class Links {

  /** A pipeline without an answer for this long is waiting for a lock, and takes no more reads. */
  private static final long STALLED_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final int OTHER_LOOP_COST = 4;

  private final List<Link> all = new ArrayList<>();
  private final int most;
  private final PoolMetrics<Object, Object> metrics;

  Links(int most, PoolMetrics<Object, Object> metrics) {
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
   * A free link, best one on the caller's event loop, or null.
   *
   * @param shares whether the statement is short, and so may join others of its kind when no link
   *     is free and no more may be opened
   */
  @Nullable Link take(EventLoop loop, boolean shares) {
    Link link = free(loop);
    if (link != null) {
      link.shared = shares;
      link.lastAnswer = shares ? System.nanoTime() : 0;
      link.usage = metrics.begin();
    } else if (shares && room() == 0) {
      link = shortestPipeline(loop);
    }
    if (link != null) {
      link.users++;
    }
    return link;
  }

  /** Ends one use. True if the link is now to be disposed of. */
  boolean giveBack(Link link, boolean keepsIdle) {
    if (--link.users > 0) {
      link.lastAnswer = System.nanoTime();
      return false;
    }
    metrics.end(link.usage);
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

  private @Nullable Link shortestPipeline(EventLoop loop) {
    long now = System.nanoTime();
    Link best = null;
    int least = Integer.MAX_VALUE;
    for (Link link : all) {
      int cost = link.users * (link.wire().loop() == loop ? 1 : OTHER_LOOP_COST);
      boolean flows =
          link.users < link.wire().pipeliningLimit() && now - link.lastAnswer < STALLED_NANOS;
      if (link.shared && cost > 0 && cost < least && flows && link.isUsable()) {
        best = link;
        least = cost;
      }
    }
    return best;
  }
}
