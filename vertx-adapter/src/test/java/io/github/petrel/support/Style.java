package io.github.petrel.support;

/** The way in which a test reaches Petrel. All but the first two need {@code petrel-blocking}. */
public enum Style {
  FUTURE,
  UNI,
  /** The interfaces that stock runs. */
  BLOCKING,
  /** As {@link #BLOCKING}, with an interceptor on each of MyBatis's four targets. */
  BLOCKING_INTERCEPTED,
  /** As {@link #FUTURE}, with that interceptor. */
  FUTURE_INTERCEPTED;

  /** What takes the place of the default styles in the tests of {@code petrel-blocking}. */
  static final Style[] OF_SESSIONS = {BLOCKING, BLOCKING_INTERCEPTED, FUTURE_INTERCEPTED};

  public boolean blocks() {
    return this == BLOCKING || this == BLOCKING_INTERCEPTED;
  }

  boolean intercepts() {
    return this == BLOCKING_INTERCEPTED || this == FUTURE_INTERCEPTED;
  }
}
