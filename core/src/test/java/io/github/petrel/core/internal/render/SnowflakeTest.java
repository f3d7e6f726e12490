package io.github.petrel.core.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.toolkit.Sequence;
import io.github.petrel.core.error.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SnowflakeTest {
  private static final long NOW = 1_800_000_000_000L;

  @Test
  void hasStocksLayout() {
    GlobalConfig.Sequence settings = new GlobalConfig.Sequence();
    settings.setWorkerId(7L);
    settings.setDatacenterId(19L);
    long nodeBits = 1023L << 12;

    assertThat(Snowflake.of(settings).nextId(this) & nodeBits)
        .isEqualTo(new Sequence(7, 19).nextId() & nodeBits);
    assertThat(
            Sequence.parseIdTimestamp(new Snowflake(5, () -> NOW, new AtomicLong()).nextId(this)))
        .isEqualTo(NOW);
  }

  @Test
  void risesWhileTheClockStandsOrStepsBack() {
    AtomicLong clock = new AtomicLong(NOW);
    Snowflake ids = new Snowflake(1023, clock::get, new AtomicLong());
    List<Long> given = new ArrayList<>();
    for (long step : new long[] {0, -3, -3_600_000, 3_600_004}) {
      clock.addAndGet(step);
      IntStream.range(0, 5000).forEach(i -> given.add(ids.nextId(this)));
    }
    assertThat(given)
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(id -> ((id >> 12) & 1023) == 1023);
  }

  @Test
  void refusesAWorkerIdThatDoesNotFit() {
    GlobalConfig.Sequence settings = new GlobalConfig.Sequence();
    settings.setWorkerId(32L);
    assertThatThrownBy(() -> Snowflake.of(settings))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining("workerId");
  }
}
