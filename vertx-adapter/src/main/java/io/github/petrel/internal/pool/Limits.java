package io.github.petrel.internal.pool;

import java.time.Duration;

/**
 * The bounds of a pool.
 *
 * @param connections the most that are open at once
 * @param waiting the most calls that wait for one
 * @param patience how long a call waits
 */
public record Limits(int connections, int waiting, Duration patience) {}
