package io.github.petrel.benchmarks.measure;

import io.github.petrel.benchmarks.contestant.Setup;
import io.github.petrel.benchmarks.contestant.Store;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.HdrHistogram.AtomicHistogram;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Runs one trial and times its calls. */
final class Driver {
  private static final long PATIENCE_SECONDS = 120;
  private static final long MAX_MICROS = TimeUnit.DAYS.toMicros(1);

  private final Trial trial;
  private final List<Setup.Lane> lanes;
  private final Calls calls;
  private final Histogram micros = new AtomicHistogram(MAX_MICROS, 3);
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final Semaphore slots = new Semaphore(Trial.MAX_OUTSTANDING);

  Driver(Trial trial, Setup setup) {
    this.trial = trial;
    lanes = setup.lanes();
    calls = new Calls(trial.workload(), trial.earlierUpdates());
  }

  /** Throws if any call failed or gave a wrong answer. */
  Sample run() throws InterruptedException {
    Usage before = Usage.now();
    long length = (long) (trial.seconds() * 1e9);
    if (trial.rate() > 0) {
      pace(before.nanos(), length);
    } else {
      saturate(before.nanos() + length);
    }
    take(Trial.MAX_OUTSTANDING, (long) trial.seconds());
    Usage after = Usage.now();
    if (failure.get() != null) {
      throw new IllegalStateException(
          trial.workload() + " failed: " + failure.get(), failure.get());
    }
    return new Sample(
        micros.getTotalCount(),
        (after.nanos() - before.nanos()) / 1e9,
        micros.getValueAtPercentile(50),
        micros.getValueAtPercentile(99),
        micros.getValueAtPercentile(99.9),
        micros.getMaxValue(),
        after.cpuNanos() - before.cpuNanos(),
        after.allocatedSince(before),
        after.compileMillis() - before.compileMillis(),
        calls.checksum());
  }

  private void saturate(long deadline) throws InterruptedException {
    for (int i = 0; i < trial.inFlight(); i++) {
      take(1, 0);
      Setup.Lane lane = lanes.get(i % lanes.size());
      lane.thread().execute(new Caller(lane.store(), deadline));
    }
  }

  /** Times each call from when it was due, so a stall counts against every call that it delays. */
  private void pace(long start, long length) throws InterruptedException {
    long count = Math.max(1, Math.round(trial.seconds() * trial.rate()));
    for (long i = 0; i < count && failure.get() == null; i++) {
      long due = start + (long) (i * 1e9 / trial.rate());
      for (long wait = due - System.nanoTime(); wait > 0; wait = due - System.nanoTime()) {
        LockSupport.parkNanos(wait);
      }
      take(1, 0);
      if (System.nanoTime() - due > Math.max(length, TimeUnit.SECONDS.toNanos(10))) {
        // Hopelessly behind. The rate and the latencies so far say so.
        slots.release();
        return;
      }
      Setup.Lane lane = lanes.get((int) (i % lanes.size()));
      lane.thread()
          .execute(
              () ->
                  calls.start(
                      lane.store(),
                      problem -> {
                        record(due, problem);
                        slots.release();
                      }));
    }
  }

  private void take(int count, long extraSeconds) throws InterruptedException {
    if (!slots.tryAcquire(count, PATIENCE_SECONDS + extraSeconds, TimeUnit.SECONDS)) {
      throw new IllegalStateException(trial.workload() + ": calls got no answer", failure.get());
    }
  }

  private long record(long start, @Nullable Throwable problem) {
    long now = System.nanoTime();
    if (problem == null) {
      micros.recordValue((now - start) / 1000);
    } else {
      failure.compareAndSet(null, problem);
    }
    return now;
  }

  /** Makes one call after another until the deadline, and at least one. */
  private final class Caller implements Runnable, Consumer<@Nullable Throwable> {
    private final Store store;
    private final long deadline;
    private long started;

    Caller(Store store, long deadline) {
      this.store = store;
      this.deadline = deadline;
    }

    @Override
    public void run() {
      started = System.nanoTime();
      calls.start(store, this);
    }

    @Override
    public void accept(@Nullable Throwable problem) {
      if (record(started, problem) - deadline < 0 && failure.get() == null) {
        run();
      } else {
        slots.release();
      }
    }
  }
}
