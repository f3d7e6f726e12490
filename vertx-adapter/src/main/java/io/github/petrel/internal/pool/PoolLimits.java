package io.github.petrel.internal.pool;

import java.time.Duration;

/**
 * The bounds of a pool.
 *
 * @param connections the most that are open at once
 * @param waiting the most calls that wait for one
 * @param patience how long a call waits
 * @param lifetime how long a connection is used at most; zero for ever
 * @param idle how long an unused one stays open; zero for ever
 */
public record PoolLimits(
    int connections, int waiting, Duration patience, Duration lifetime, Duration idle) {
  public PoolLimits withConnections(int other) {
    return new PoolLimits(other, waiting, patience, lifetime, idle);
  }
}
