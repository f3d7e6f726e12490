package io.github.petrel.core.internal.value;

import java.time.ZoneId;

/**
 * What conversions depend on.
 *
 * @param zone the zone in which a date and time without one is meant
 * @param postgres whether to act as pgjdbc does, or else as Connector/J
 */
public record ValueRules(ZoneId zone, boolean postgres) {}
