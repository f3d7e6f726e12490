package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.value.BadInputException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;

/** Rounds times to the microseconds that the servers keep, as the JDBC drivers do. */
public final class Microseconds {
  private Microseconds() {}

  /** The day's last microsecond is not rounded up, since the clients cannot read 24:00. */
  public static LocalTime round(LocalTime time) {
    LocalTime rounded = time.plusNanos(change(time.get(ChronoField.NANO_OF_SECOND)));
    return rounded.getHour() < time.getHour() ? time.truncatedTo(ChronoUnit.MICROS) : rounded;
  }

  public static LocalDateTime round(LocalDateTime time) {
    return time.plusNanos(change(time.get(ChronoField.NANO_OF_SECOND)));
  }

  public static Duration round(Duration span) {
    if (span.toSeconds() == Long.MAX_VALUE) {
      throw new BadInputException("it is out of range");
    }
    return span.plusNanos(change(span.toNanosPart()));
  }

  private static int change(int nanos) {
    int rest = nanos % 1000;
    return rest < 500 ? -rest : 1000 - rest;
  }
}
