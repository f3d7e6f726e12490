package io.github.petrel.core.support;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.UUID;

/** Cells and bound values: the edges of each class, and texts that nearly are a value. */
public final class AnyValue {
  private static final List<String> PIECES =
      List.of(
          ("0~1~-~+~.~e~:~ ~T~Z~99999999999999999999~2024-03-31~02:30:00~+02~ days~PT~S~NaN"
                  + "~Infinity~infinity~true~{~}~{}~{1}~,~\"~\\~NULL~[0:1]=~é")
              .split("~", -1));

  private static final List<Object> EDGES =
      List.of(
          true,
          Byte.MIN_VALUE,
          Short.MAX_VALUE,
          0,
          Integer.MIN_VALUE,
          Long.MIN_VALUE,
          Long.MAX_VALUE,
          0.1f,
          Float.MAX_VALUE,
          Float.NaN,
          -0.0,
          Double.MIN_VALUE,
          Double.MAX_VALUE,
          Double.NEGATIVE_INFINITY,
          new BigDecimal("1.50"),
          new BigDecimal("-1e400"),
          new UUID(1, 2),
          new byte[0],
          new byte[] {-1},
          LocalDate.MIN,
          LocalDate.MAX.minusDays(1),
          LocalDate.of(1582, 10, 10),
          LocalTime.MAX,
          OffsetTime.MIN,
          LocalDateTime.MAX,
          LocalDateTime.MAX.minusNanos(1),
          LocalDateTime.parse("2024-03-31T02:30"),
          OffsetDateTime.MIN,
          OffsetDateTime.MAX.minusNanos(1),
          OffsetDateTime.parse("2024-10-27T00:30Z"),
          Duration.ofNanos(-1),
          Duration.ofSeconds(Long.MIN_VALUE),
          ChronoUnit.FOREVER.getDuration());

  private AnyValue() {}

  public static Object next(Random random) {
    return random.nextBoolean() ? Inputs.pick(random, EDGES) : Inputs.text(random, PIECES, 4);
  }
}
