package io.github.petrel;

/** Hears of every statement that a mapper call sends. */
@FunctionalInterface
public interface StatementListener {
  /**
   * Called when the statement has ended, on the caller's context and before the caller has its
   * result. Must not block. What it throws is logged and does not affect the call.
   */
  void onStatement(StatementEvent event);
}
