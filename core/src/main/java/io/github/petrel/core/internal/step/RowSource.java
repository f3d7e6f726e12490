package io.github.petrel.core.internal.step;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.util.List;
import java.util.function.BiFunction;

/** A select to be read through a cursor, once. */
public interface RowSource {
  /** The statement to open the cursor on. */
  Command command();

  /** The statement's own fetch size, or 0. */
  int fetchSize();

  /**
   * The items of one fetch, perhaps none. Run it on the cursor's connection, between fetches.
   *
   * @param last whether the cursor has no more rows
   */
  Step<List<Object>> read(Result fetched, boolean last);

  /** How many rows listeners hear of for these items. */
  default long rowsIn(List<Object> items) {
    return items.size();
  }

  /** False once no later row would give an item. */
  default boolean wantsMore() {
    return true;
  }

  /** One that has the function read each fetch. */
  record Of(Command command, int fetchSize, BiFunction<Result, Boolean, Step<List<Object>>> reader)
      implements RowSource {
    @Override
    public Step<List<Object>> read(Result fetched, boolean last) {
      return reader.apply(fetched, last);
    }
  }

  /** The items, none of which may be null. */
  static List<Object> withoutNulls(List<Object> items, Origin origin) {
    for (Object item : items) {
      if (item == null) {
        throw new MappingException(
            origin,
            "a row holds only nulls, and a stream cannot carry a null; select a column that is never null, or leave such rows out",
            null);
      }
    }
    return items;
  }
}
