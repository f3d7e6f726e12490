package io.github.petrel.core.internal.value;

import java.time.ZoneId;

/**
 * What conversions depend on.
 *
 * @param zone the zone in which a date with a time is meant, if it has none
 * @param dayZone the zone in which a date alone, or a time alone, is read as an instant
 * @param driver the one to act as
 * @param exact whether a value that would be rounded or cut is refused
 */
public record ValueRules(ZoneId zone, ZoneId dayZone, Driver driver, boolean exact) {
  public ValueRules(ZoneId zone, Driver driver, boolean exact) {
    this(zone, zone, driver, exact);
  }

  public boolean has(Driver.Trait trait) {
    return driver.has(trait);
  }

  ValueRules in(ZoneId other) {
    return new ValueRules(other, driver, exact);
  }

  ValueRules loosely() {
    return exact ? new ValueRules(zone, dayZone, driver, false) : this;
  }

  /** These rules for a value that must never be changed, such as a key. */
  public ValueRules exactly() {
    return exact ? this : new ValueRules(zone, dayZone, driver, true);
  }
}
