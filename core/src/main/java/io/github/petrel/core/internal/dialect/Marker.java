package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.value.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A {@code ?} and what its place in the statement says.
 *
 * @param index from 0
 * @param column if the value is stored as it is, the column as written, or empty if it has no name
 * @param compared whether it stands alone on the right of a comparison
 * @param enclosed whether the grammar takes a cast here only in parentheses
 * @param membership set if it is the one marker of {@code [NOT] IN (?)}
 */
public record Marker(
    int index,
    int start,
    @Nullable String column,
    boolean compared,
    boolean enclosed,
    @Nullable Membership membership) {
  /** Where {@code [NOT] IN (?)} starts and ends. */
  public record Membership(int start, int end, boolean negated) {
    public SqlEdit replace(String text) {
      return new SqlEdit(start, end, text);
    }
  }

  public boolean stored() {
    return column != null;
  }

  public SqlEdit replace(String text) {
    return new SqlEdit(start, start + 1, text);
  }

  public Membership list() {
    if (membership == null) {
      throw new BadInputException("a list of values belongs in IN (?)");
    }
    return membership;
  }
}
