package io.github.petrel.benchmarks.stream;

import io.github.petrel.benchmarks.data.WrongAnswerException;
import io.smallrye.mutiny.Multi;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.streams.ReadStream;
import java.lang.management.ManagementFactory;
import java.util.BitSet;
import java.util.function.LongConsumer;

/**
 * Asks for a thousand rows at a time and rests in between. Ten times it stalls for longer, so a
 * stream that ignored demand would fill the heap. Runs on one event loop.
 */
final class SlowConsumer {
  private static final int PORTION = 1_000;
  private static final long REST_MILLIS = 1;
  private static final long STALL_MILLIS = 1_000;
  private static final int STALLS = 10;

  private final Vertx vertx;
  private final int expected;
  private final LongConsumer progress;
  private final BitSet seen = new BitSet();
  private final Promise<Long> ended = Promise.promise();
  private LongConsumer demand = rows -> {};
  private long asked;
  private long received;
  private long liveBytes;

  SlowConsumer(Vertx vertx, int expected, LongConsumer progress) {
    this.vertx = vertx;
    this.expected = expected;
    this.progress = progress;
  }

  /** Gives the most live heap that was seen, once each row has arrived exactly once. */
  Future<Long> read(ReadStream<Reading> rows) {
    rows.pause().exceptionHandler(ended::tryFail).endHandler(none -> end()).handler(this::accept);
    start(rows::fetch);
    return ended.future();
  }

  /** As {@link #read(ReadStream)}. */
  Future<Long> read(Multi<Reading> rows) {
    rows.subscribe()
        .with(
            subscription -> start(subscription::request), this::accept, ended::tryFail, this::end);
    return ended.future();
  }

  private void start(LongConsumer source) {
    demand = source;
    ask();
  }

  private void ask() {
    asked += PORTION;
    demand.accept(PORTION);
  }

  private void accept(Reading row) {
    Long id = row.getId();
    if (id == null
        || id < 1
        || id > expected
        || seen.get(id.intValue())
        || !(Reading.NOTE + id).equals(row.getNote())) {
      fail("row " + id + " is wrong or came twice");
      return;
    }
    seen.set(id.intValue());
    if (++received > asked) {
      fail("row number " + received + " was not asked for");
    } else if (received == asked
        && asked / PORTION % Math.max(1, expected / PORTION / STALLS) == 0) {
      progress.accept(received);
      vertx.setTimer(
          STALL_MILLIS,
          timer -> {
            System.gc();
            liveBytes =
                Math.max(
                    liveBytes, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            ask();
          });
    } else if (received == asked) {
      vertx.setTimer(REST_MILLIS, timer -> ask());
    }
  }

  private void end() {
    if (received == expected) {
      ended.tryComplete(liveBytes);
    } else {
      fail("the stream ended after " + received + " of " + expected + " rows");
    }
  }

  private void fail(String fault) {
    ended.tryFail(new WrongAnswerException(fault));
  }
}
