package io.github.petrel.internal.vertx;

import io.vertx.core.Vertx;
import io.vertx.core.spi.metrics.PoolMetrics;
import io.vertx.core.spi.metrics.VertxMetrics;
import org.jspecify.annotations.Nullable;

/** Reports a pool where Vert.x's own SQL pools do, which has no public API. */
public final class PoolReport {
  public static final PoolReport NONE = new PoolReport(new PoolMetrics<>() {});

  private final PoolMetrics<Object, Object> metrics;

  private PoolReport(PoolMetrics<Object, Object> metrics) {
    this.metrics = metrics;
  }

  @SuppressWarnings("unchecked") // The tokens go back where they came from.
  public static PoolReport of(Vertx vertx, String name, int size) {
    VertxMetrics all = MajorVersion.metrics(vertx);
    PoolMetrics<?, ?> metrics = all == null ? null : all.createPoolMetrics("sql", name, size);
    return metrics == null ? NONE : new PoolReport((PoolMetrics<Object, Object>) metrics);
  }

  /** A call asks for a connection. Gives the token for {@link #dequeue}. */
  public Object enqueue() {
    return metrics.enqueue();
  }

  public void dequeue(Object token) {
    metrics.dequeue(token);
  }

  /** A connection comes into use for a request. Gives the token for {@link #end}. */
  public Object begin(Object request) {
    return metrics.begin();
  }

  public void end(@Nullable Object token) {
    metrics.end(token);
  }

  public void close() {
    metrics.close();
  }
}
