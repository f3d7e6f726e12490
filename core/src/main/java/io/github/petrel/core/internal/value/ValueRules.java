package io.github.petrel.core.internal.value;

import java.time.ZoneId;

/**
 * What conversions depend on.
 *
 * @param zone the zone in which a date with a time is meant, if it has none
 * @param dayZone the zone in which a date alone, or a time alone, is read as an instant
 * @param postgres whether to act as pgjdbc does, or else as Connector/J
 * @param exact whether a value that would be rounded or cut is refused
 */
public record ValueRules(ZoneId zone, ZoneId dayZone, boolean postgres, boolean exact) {
  public ValueRules(ZoneId zone, boolean postgres, boolean exact) {
    this(zone, zone, postgres, exact);
  }

  ValueRules in(ZoneId other) {
    return new ValueRules(other, postgres, exact);
  }

  ValueRules loosely() {
    return exact ? new ValueRules(zone, dayZone, postgres, false) : this;
  }

  /** These rules for a value that must never be changed, such as a key. */
  public ValueRules exactly() {
    return exact ? this : new ValueRules(zone, dayZone, postgres, true);
  }
}
