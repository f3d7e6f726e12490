package io.github.petrel.internal.postgres;

import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the client does with timestamps only from Vert.x 5.2 on. */
final class Timestamps {
  /** The server's first year, 4714 BC. */
  private static final int FIRST_YEAR = -4713;

  private Timestamps() {}

  /** Rounds to microseconds, as pgjdbc does; older clients cut. Any other value stays as it is. */
  static @Nullable Object rounded(@Nullable Object value) {
    if (value instanceof LocalDateTime time) {
      return time.plusNanos(toMicros(time));
    } else if (value instanceof OffsetDateTime time) {
      return time.plusNanos(toMicros(time));
    } else if (value instanceof LocalDateTime[] || value instanceof OffsetDateTime[]) {
      @Nullable Object[] times = ((Object[]) value).clone();
      Arrays.setAll(times, index -> rounded(times[index]));
      return times;
    }
    return value;
  }

  /** Older clients read {@code -infinity} as a time before any that the server holds. */
  static @Nullable Object read(@Nullable Object cell) {
    if (cell instanceof LocalDateTime time && time.getYear() < FIRST_YEAR) {
      return LocalDateTime.MIN;
    }
    return cell instanceof OffsetDateTime time && time.getYear() < FIRST_YEAR
        ? OffsetDateTime.MIN
        : cell;
  }

  private static int toMicros(Temporal time) {
    int rest = time.get(ChronoField.NANO_OF_SECOND) % 1000;
    return rest < 500 ? -rest : 1000 - rest;
  }
}
