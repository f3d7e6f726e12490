package io.github.petrel.internal.pool;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.internal.vertx.Completable;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.ibatis.logging.Log;
import org.apache.ibatis.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Takes the replicas in turn, skips those that are down, and falls back on the primary. */
public final class Replicas implements ConnectionSource {
  private static final Log LOG = LogFactory.getLog(Replicas.class);
  private static final long PROBE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final ConnectionSource primary;
  private final List<Replica> replicas;
  private final AtomicInteger turn = new AtomicInteger();

  public Replicas(ConnectionSource primary, List<ConnectionPool> pools) {
    this.primary = primary;
    this.replicas = pools.stream().map(Replica::new).toList();
  }

  @Override
  public void acquire(
      PendingCall call, @Nullable Command command, Completable<PooledConnection> done) {
    List<Replica> live = replicas.stream().filter(replica -> replica.isUp(call)).toList();
    if (live.isEmpty()) {
      primary.acquire(call, command, done);
      return;
    }
    Replica chosen = live.get(Math.floorMod(turn.getAndIncrement(), live.size()));
    chosen.pool.acquire(
        call,
        command,
        (connection, error) -> {
          if (error instanceof ConnectionLostException || error instanceof ConfigurationException) {
            chosen.markDown(error);
            acquire(call, command, done);
          } else {
            done.complete(connection, error);
          }
        });
  }

  private static final class Replica {
    final ConnectionPool pool;
    private final AtomicBoolean down = new AtomicBoolean();
    private final AtomicBoolean probing = new AtomicBoolean();
    private volatile long lastFailure;

    Replica(ConnectionPool pool) {
      this.pool = pool;
    }

    /** A replica that is down is tried again beside the call, which does not wait for it. */
    boolean isUp(PendingCall call) {
      if (down.get()
          && System.nanoTime() - lastFailure > PROBE_NANOS
          && probing.compareAndSet(false, true)) {
        pool.acquire(call.shielded(), null, this::probed);
      }
      return !down.get();
    }

    void markDown(Throwable error) {
      lastFailure = System.nanoTime();
      if (down.compareAndSet(false, true)) {
        LOG.warn("A replica is skipped until it answers. " + error.getMessage());
      }
    }

    private void probed(PooledConnection connection, @Nullable Throwable error) {
      if (error == null) {
        connection.release();
        down.set(false);
      } else {
        markDown(error);
      }
      probing.set(false);
    }
  }
}
