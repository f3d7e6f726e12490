package io.github.petrel.benchmarks.contestant;

import java.util.List;
import java.util.concurrent.Executor;

/**
 * One way to run a library. A contestant offers a few, and the fastest is measured.
 *
 * @param lanes the calls in flight are spread evenly over these
 */
public record Setup(String name, List<Lane> lanes) {
  /** A store and the thread from which it is to be called. */
  public record Lane(Executor thread, Store store) {}

  /** For a store that moves its work to threads of its own. */
  static Setup direct(String name, Store store) {
    return new Setup(name, List.of(new Lane(Runnable::run, store)));
  }
}
