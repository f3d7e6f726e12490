package io.github.petrel.observe;

import io.github.petrel.StatementEvent;
import io.github.petrel.StatementListener;
import java.time.Duration;
import org.apache.ibatis.logging.Log;
import org.apache.ibatis.logging.LogFactory;

/**
 * Warns of statements that took at least a threshold, through MyBatis's logging and under this
 * class's name. Values are left out unless {@link #withValues} asks for them.
 */
public final class SlowLog implements StatementListener {
  private final Duration threshold;
  private final LogLine line;

  private SlowLog(Duration threshold, LogLine line) {
    this.threshold = threshold;
    this.line = line;
  }

  /**
   * A log of the statements that take this long, the wait for a connection included.
   *
   * @throws IllegalArgumentException if the threshold is negative
   */
  public static SlowLog over(Duration threshold) {
    if (threshold.isNegative()) {
      throw new IllegalArgumentException("threshold must not be negative, but is " + threshold);
    }
    return new SlowLog(threshold, new LogLine(false, false));
  }

  /** A copy that also logs the bound values, which may be secrets. Long ones are cut. */
  public SlowLog withValues() {
    return new SlowLog(threshold, new LogLine(true, line.formatted()));
  }

  /** A copy that puts each clause on a line of its own. */
  public SlowLog formatted() {
    return new SlowLog(threshold, new LogLine(line.values(), true));
  }

  @Override
  public void onStatement(StatementEvent event) {
    if (event.duration().compareTo(threshold) >= 0) {
      // Not kept: log-impl takes effect in build(), after this listener was made.
      Log log = LogFactory.getLog(SlowLog.class);
      log.warn("Slow statement " + line.of(event));
    }
  }
}
