package io.github.petrel.benchmarks.bank;

/** What the caller of a transfer knows, and so how often the transfer may be stored. */
enum Outcome {
  ACKNOWLEDGED("acknowledged", 1, 1),
  THROWN("rolled back by a throw", 0, 0),
  DEADLOCKED("rolled back by a deadlock", 0, 0),
  DISCONNECTED("rolled back by a lost connection", 0, 0),
  CANCELLED("cancelled before the commit", 0, 0),
  CANCELLED_LATE("cancelled during the commit", 0, 1),
  UNKNOWN("reported as unknown", 0, 1);

  private final String words;
  private final int least;
  private final int most;

  Outcome(String words, int least, int most) {
    this.words = words;
    this.least = least;
    this.most = most;
  }

  boolean allows(int stored) {
    return least <= stored && stored <= most;
  }

  @Override
  public String toString() {
    return words;
  }
}
