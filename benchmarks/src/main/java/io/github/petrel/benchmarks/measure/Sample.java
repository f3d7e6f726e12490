package io.github.petrel.benchmarks.measure;

/**
 * What one trial measured. CPU, allocation and compile time are those of the contestant's whole
 * JVM.
 *
 * @param checksum for inserts, the sum of id times score over all entities
 */
public record Sample(
    long calls,
    double seconds,
    long p50Micros,
    long p99Micros,
    long p999Micros,
    long maxMicros,
    long cpuNanos,
    long allocatedBytes,
    long compileMillis,
    long checksum) {

  public double callsPerSecond() {
    return calls / seconds;
  }

  /** The part of the trial for which the JIT compiler was at work. */
  public double compileShare() {
    return compileMillis / 1000.0 / seconds;
  }
}
