package io.github.petrel.core.internal.step;

/** Marks a select that takes no lock and may be sent twice, so that it can share a connection. */
public interface Sharing {
  /**
   * Any such select but a {@link KeyRead}. Only running it tells if it is short.
   *
   * @param lane equal for selects that may wait behind each other
   */
  record Search(String lane) implements Sharing {}
}
