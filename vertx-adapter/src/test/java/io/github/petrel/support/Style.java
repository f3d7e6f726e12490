package io.github.petrel.support;

/** The async type through which a test reaches Petrel. */
public enum Style {
  FUTURE,
  UNI
}
