package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.incrementer.IdentifierGenerator;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.security.SecureRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ids in MyBatis-Plus's layout: 41 bits of time, 5 of data center, 5 of worker and 12 of sequence.
 * When the clock steps back or a millisecond runs out, it counts on ahead of the clock.
 */
final class Snowflake implements IdentifierGenerator {
  private static final long EPOCH = 1288834974657L;
  private static final int SEQUENCE_BITS = 12;
  private static final int NODE_BITS = 10;

  // Shared, so that two instances with one worker id never give the same id.
  private static final AtomicLong LAST = new AtomicLong();
  private static final long RANDOM_NODE = new SecureRandom().nextInt(1 << NODE_BITS);

  private final long node;
  private final LongSupplier clock;
  private final AtomicLong last;

  Snowflake(long node, LongSupplier clock, AtomicLong last) {
    this.node = node;
    this.clock = clock;
    this.last = last;
  }

  static Snowflake of(GlobalConfig.Sequence settings) {
    Long worker = settings.getWorkerId();
    Long center = settings.getDatacenterId();
    long node =
        worker == null && center == null
            ? RANDOM_NODE
            : (part("datacenterId", center) << 5) | part("workerId", worker);
    return new Snowflake(node, System::currentTimeMillis, LAST);
  }

  private static long part(String setting, @Nullable Long value) {
    if (value != null && (value < 0 || value > 31)) {
      throw new ConfigurationException(
          Origin.of("globalConfig.sequence." + setting), "must be 0 to 31, not " + value, null);
    }
    return value == null ? 0 : value;
  }

  @Override
  public Long nextId(Object entity) {
    // Starting at 1 or 2, as stock does, spreads ids that are sharded by their last bit.
    long now =
        ((clock.getAsLong() - EPOCH) << SEQUENCE_BITS) | ThreadLocalRandom.current().nextInt(1, 3);
    long tick = last.accumulateAndGet(now, (previous, time) -> Math.max(previous + 1, time));
    return ((tick >>> SEQUENCE_BITS) << (SEQUENCE_BITS + NODE_BITS))
        | (node << SEQUENCE_BITS)
        | (tick & ((1 << SEQUENCE_BITS) - 1));
  }
}
