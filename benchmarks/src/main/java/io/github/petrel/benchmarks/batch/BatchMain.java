package io.github.petrel.benchmarks.batch;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.benchmarks.contestant.Loops;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.fork.Parent;
import io.vertx.core.Future;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JVM with the small heap. */
public final class BatchMain {
  private static final int WARM_UP = 50_000;

  /** The one message. */
  public record Order(Address address, int rows) {}

  /**
   * The answer.
   *
   * @param allocated the bytes that the event loop allocated
   * @param kept the live bytes before the commit, beyond those before the call
   * @param heldNanos the longest time between two ticks of a timer on the loop
   */
  public record Receipt(long nanos, long allocated, long kept, long heldNanos) {}

  /** A small entity. */
  public static final class Tick {
    @TableId(type = IdType.AUTO)
    public @Nullable Long id;

    public int n;
    public String kind = "tick";
  }

  /** Its mapper. */
  public interface Ticks extends FutureMapper<Tick> {}

  private final Loops loops = Loops.start();
  private final Petrel db;
  private long lastTick;
  private long held;

  private BatchMain(Address address) {
    db = Loops.await(loops.first(), address.petrel(loops.vertx()).mappers(Ticks.class)::build);
  }

  public static void main(String[] arguments) {
    Parent.serve(
        parent -> {
          Order order = Objects.requireNonNull(parent.receive(Order.class));
          BatchMain main = new BatchMain(order.address());
          main.insert(WARM_UP);
          parent.send(main.insert(order.rows()));
          parent.receive(Order.class);
        });
  }

  private Receipt insert(int rows) {
    List<Tick> ticks = Stream.generate(Tick::new).limit(rows).toList();
    long before = liveBytes();
    return Loops.await(loops.first(), () -> db.transaction(tx -> watched(ticks, before)));
  }

  private Future<Receipt> watched(List<Tick> ticks, long liveBefore) {
    long allocated = allocatedBytes();
    long start = System.nanoTime();
    lastTick = start;
    held = 0;
    long timer = loops.vertx().setPeriodic(1, id -> tick());
    return db.mapper(Ticks.class)
        .insert(ticks)
        .map(
            count -> {
              tick();
              loops.vertx().cancelTimer(timer);
              if (count != ticks.size() || ticks.stream().anyMatch(tick -> tick.id == null)) {
                throw new IllegalStateException("a row or an id is missing");
              }
              return new Receipt(
                  lastTick - start, allocatedBytes() - allocated, liveBytes() - liveBefore, held);
            });
  }

  private void tick() {
    long now = System.nanoTime();
    held = Math.max(held, now - lastTick);
    lastTick = now;
  }

  private static long allocatedBytes() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
