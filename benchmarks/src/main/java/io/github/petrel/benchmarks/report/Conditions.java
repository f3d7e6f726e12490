package io.github.petrel.benchmarks.report;

import java.util.List;

/**
 * The settings that a run's figures depend on.
 *
 * @param rate the calls a second of a load test, else 0
 * @param seconds the length of one turn
 * @param delayMillis what a relay adds to each round trip; 0 for no relay
 */
public record Conditions(
    int connections,
    int inFlight,
    int rate,
    int repeats,
    double seconds,
    double delayMillis,
    List<String> jvmOptions) {}
