package io.github.petrel.internal.stream;

import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.streams.ReadStream;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.ibatis.logging.Log;
import org.apache.ibatis.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * A streamed select as a Vert.x stream. It starts with its handler, and is cancelled by a null one.
 */
public final class RowReadStream implements ReadStream<Object> {
  private static final Log LOG = LogFactory.getLog(RowReadStream.class);
  private static final long UNHEARD_MILLIS = 1_000;

  private final PendingCall call;
  private final RowFlow flow;
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile @Nullable Handler<Object> onItem;

  // Guarded by this. The end is kept for a handler that another thread has yet to set.
  private @Nullable Handler<Void> onEnd;
  private @Nullable Handler<Throwable> onFailure;
  private @Nullable Future<Void> outcome;

  public RowReadStream(StreamedSelect select) {
    this.call = select.call();
    this.flow = new RowFlow(select);
    flow.allow(Long.MAX_VALUE);
  }

  @Override
  public ReadStream<Object> handler(@Nullable Handler<Object> handler) {
    onItem = handler;
    if (handler == null) {
      flow.cancel();
    } else if (started.compareAndSet(false, true)) {
      flow.start(new Handlers());
    }
    return this;
  }

  @Override
  public synchronized ReadStream<Object> exceptionHandler(@Nullable Handler<Throwable> handler) {
    onFailure = handler;
    return signalLater();
  }

  @Override
  public synchronized ReadStream<Object> endHandler(@Nullable Handler<Void> handler) {
    onEnd = handler;
    return signalLater();
  }

  @Override
  public ReadStream<Object> pause() {
    flow.pause();
    return this;
  }

  @Override
  public ReadStream<Object> resume() {
    return fetch(Long.MAX_VALUE);
  }

  @Override
  public ReadStream<Object> fetch(long amount) {
    if (amount < 0) {
      throw new IllegalArgumentException("cannot fetch " + amount + " rows");
    }
    if (amount > 0) {
      flow.request(amount);
    }
    return this;
  }

  private ReadStream<Object> signalLater() {
    if (outcome != null) {
      call.context().runOnContext(later -> call.withState(() -> signal(null)));
    }
    return this;
  }

  private void signal(@Nullable Future<Void> end) {
    Future<Void> due;
    Handler<Void> ended;
    Handler<Throwable> failed;
    synchronized (this) {
      due = end == null ? outcome : end;
      ended = onEnd;
      failed = onFailure;
      boolean heard = due == null || (due.failed() ? failed : ended) != null;
      outcome = heard ? null : due;
    }
    if (due != null) {
      due.onComplete(ended, failed);
    }
  }

  private synchronized boolean isUnheard() {
    return outcome != null;
  }

  private void logIfUnheard(Throwable error) {
    if (isUnheard()) {
      LOG.error("A stream without an exception handler failed", error);
    }
  }

  private final class Handlers implements Flow.Subscriber<Object> {
    @Override
    public void onSubscribe(Flow.Subscription subscription) {}

    @Override
    public void onNext(Object item) {
      Handler<Object> handler = onItem;
      if (handler != null) {
        handler.handle(item);
      }
    }

    @Override
    public void onError(Throwable error) {
      signal(Future.failedFuture(error));
      if (isUnheard()) {
        Contexts.after(Contexts.loop(call.context()), UNHEARD_MILLIS, () -> logIfUnheard(error));
      }
    }

    @Override
    public void onComplete() {
      signal(Future.succeededFuture());
    }
  }
}
