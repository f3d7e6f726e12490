package io.github.petrel.internal.vertx;

import io.vertx.core.Vertx;
import io.vertx.core.spi.metrics.PoolMetrics;
import io.vertx.core.spi.metrics.VertxMetrics;
import org.jspecify.annotations.Nullable;

/**
 * Reports a pool to the metrics of Vert.x 4.5. There a request leaves the queue only by beginning a
 * use, so one that gets no connection of its own counts as a use of no length.
 */
public final class PoolReport {
  public static final PoolReport NONE = new PoolReport(new PoolMetrics<>() {});

  private static final class Request {
    final Object token;
    volatile boolean begun;

    Request(Object token) {
      this.token = token;
    }
  }

  private final PoolMetrics<Object> metrics;

  private PoolReport(PoolMetrics<Object> metrics) {
    this.metrics = metrics;
  }

  @SuppressWarnings("unchecked") // The tokens go back where they came from.
  public static PoolReport of(Vertx vertx, String name, int size) {
    VertxMetrics all = MajorVersion.metrics(vertx);
    var pool = all == null ? null : (PoolMetrics<Object>) all.createPoolMetrics("sql", name, size);
    return pool == null ? NONE : new PoolReport(pool);
  }

  public Object enqueue() {
    return new Request(metrics.submitted());
  }

  public void dequeue(Object request) {
    if (!((Request) request).begun) {
      end(begin(request));
    }
  }

  public Object begin(Object request) {
    ((Request) request).begun = true;
    return metrics.begin(((Request) request).token);
  }

  public void end(@Nullable Object use) {
    metrics.end(use, true);
  }

  public void close() {
    metrics.close();
  }
}
