package io.github.petrel.core.internal.render;

import io.github.petrel.core.internal.sql.Bounds;
import io.github.petrel.core.internal.value.BadInputException;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Locale;
import org.apache.ibatis.binding.MapperMethod.ParamMap;
import org.jspecify.annotations.Nullable;

/** Refuses a statement beyond the {@link Bounds}. */
public final class Sizes {
  private Sizes() {}

  public static void checkValues(long values) {
    if (values > Bounds.MOST_VALUES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the statement has a list of %,d values, and the limit is %,d; split it, or use selectByIds, deleteByIds or a batch method",
              values,
              Bounds.MOST_VALUES));
    }
  }

  static void checkDepth(int depth) {
    if (depth > Bounds.DEEPEST) {
      throw new BadInputException(
          "the wrapper's conditions are nested too deeply; the limit is " + Bounds.DEEPEST);
    }
  }

  /** The lists among the arguments of a user's statement, which may loop over them. */
  public static void checkArguments(@Nullable Object parameter) {
    if (parameter instanceof ParamMap<?> named) {
      named.values().forEach(argument -> checkValues(length(argument)));
    }
  }

  public static void checkText(String sql) {
    if (sql.length() > Bounds.LONGEST_SQL) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the statement's text has %,d characters, and the limit is %,d; bind long values, or split it",
              sql.length(),
              Bounds.LONGEST_SQL));
    }
  }

  /** 0 for what is no list; bytes and characters are one value. */
  static int length(@Nullable Object value) {
    if (value instanceof Collection<?> list) {
      return list.size();
    }
    return value instanceof Object[] || value instanceof long[] || value instanceof int[]
        ? Array.getLength(value)
        : 0;
  }
}
