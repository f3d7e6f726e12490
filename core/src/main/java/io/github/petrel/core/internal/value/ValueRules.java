package io.github.petrel.core.internal.value;

import java.time.ZoneId;
/**
 * What conversions depend on.
 *
 * @param zone the zone in which a date and time without one is meant
 * @param postgres whether to act as pgjdbc does, or else as Connector/J
 * @param exact whether a value that would be rounded or cut is refused
 */
public record ValueRules(ZoneId zone, boolean postgres, boolean exact) {
  ValueRules in(ZoneId other) {
    return new ValueRules(other, postgres, exact);
  }
}
