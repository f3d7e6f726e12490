package io.github.petrel.benchmarks.measure;

/**
 * One turn of one contestant.
 *
 * @param rate calls a second, whatever the answers take; 0 to keep {@code inFlight} calls running
 * @param earlierUpdates how many updates the table has had, from which its versions follow
 */
public record Trial(
    Workload workload, String setup, double seconds, int inFlight, int rate, long earlierUpdates) {
  /** The most calls that run at once. A paced call beyond it waits, and its time runs. */
  public static final int MAX_OUTSTANDING = 4_096;
}
