package io.github.petrel.core.internal.step;

/** Marks a select that takes no lock and may be sent twice, so that it can share a connection. */
public interface Sharing {
  /** Any other select. Unlike a {@link KeyRead}, only running it tells if it is short. */
  Sharing SEARCH = new Sharing() {};

  /** The count or the rows of a page. A call needs both, so either may wait behind the other. */
  record OfPage(String select) implements Sharing {}
}
