package io.github.petrel.benchmarks.report;

/**
 * A measured ratio and the bound that it should keep.
 *
 * @param ceiling whether the bound is the most that is allowed, or else the least
 */
public record Target(String work, String comparison, double ratio, double bound, boolean ceiling) {
  boolean met() {
    return ceiling ? ratio <= bound : ratio >= bound;
  }
}
