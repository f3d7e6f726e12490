package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.conditions.ISqlSegment;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.segments.AbstractISegmentList;
import com.baomidou.mybatisplus.core.conditions.segments.MergeSegments;
import com.baomidou.mybatisplus.core.enums.SqlKeyword;
import io.github.petrel.core.internal.statement.Internals;
import io.github.petrel.core.internal.value.BadInputException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.reflection.ReflectionException;
import org.jspecify.annotations.Nullable;

/**
 * Renders users' wrappers safely. A wrapper makes its text on first use and marks it as made
 * beforehand, so a second thread, or a second call after a failure, would see no condition.
 */
public final class WrapperText {
  private static final Field MERGED = Internals.field(MergeSegments.class, "cacheSqlSegment");
  private static final Field LISTED =
      Internals.field(AbstractISegmentList.class, "cacheSqlSegment");

  public static final String NO_LAMBDA =
      "a wrapper's column must be a method reference such as User::getName, not a lambda";

  private WrapperText() {}

  /** Renders each wrapper among the arguments, after which any thread may read it. */
  public static void settleAll(@Nullable Object parameter) {
    if (parameter instanceof Map<?, ?> named) {
      Object previous = null;
      for (Object argument : named.values()) {
        if (argument != previous && argument instanceof Wrapper<?> wrapper) {
          settle(wrapper);
          previous = argument;
        }
      }
    } else if (parameter instanceof Wrapper<?> wrapper) {
      settle(wrapper);
    }
  }

  static void settle(Wrapper<?> wrapper) {
    synchronized (wrapper) {
      MergeSegments segments = wrapper.getExpression();
      if (segments != null && Boolean.FALSE.equals(Internals.get(MERGED, segments))) {
        Segments.prepare(segments);
      }
      if (segments == null || isWhole(segments)) {
        return;
      }
      forget(segments);
      Segments.prepare(segments);
      if (!isWhole(segments)) {
        throw new BadInputException(
            segments.getNormal().isEmpty()
                ? "the wrapper's having would be dropped, as it has no groupBy"
                : "the wrapper has conditions but renders none");
      }
    }
  }

  private static boolean isWhole(MergeSegments segments) {
    try {
      String text = segments.getSqlSegment();
      return has(text, segments.getNormal())
          && has(text, segments.getGroupBy())
          && has(text, segments.getHaving())
          && has(text, segments.getOrderBy());
    } catch (RuntimeException e) {
      forget(segments);
      throw explained(e);
    }
  }

  private static boolean has(String text, AbstractISegmentList part) {
    if (part.isEmpty()) {
      return true;
    }
    String own = part.getSqlSegment();
    return !own.isEmpty() && text.contains(own) && isCurrent(own, part);
  }

  /**
   * A failed rendering keeps the text of an earlier one, which lacks what was added since. Only the
   * keywords and nested wrappers can be looked for: the other segments bind a value when asked.
   */
  private static boolean isCurrent(String text, AbstractISegmentList part) {
    int at = 0;
    for (ISqlSegment segment : part) {
      if (segment instanceof Wrapper<?> nested && !isWhole(nested.getExpression())) {
        return false;
      }
      if (segment instanceof SqlKeyword || segment instanceof Wrapper) {
        String piece = segment.getSqlSegment();
        at = text.indexOf(piece, at);
        if (at < 0) {
          return false;
        }
        at += piece.length();
      }
    }
    return true;
  }

  private static void forget(MergeSegments segments) {
    Internals.set(MERGED, segments, false);
    for (AbstractISegmentList part :
        List.of(
            segments.getNormal(),
            segments.getGroupBy(),
            segments.getHaving(),
            segments.getOrderBy())) {
      Internals.set(LISTED, part, part.isEmpty());
      for (ISqlSegment segment : part) {
        if (segment instanceof Wrapper<?> nested) {
          forget(nested.getExpression());
        }
      }
    }
  }

  private static RuntimeException explained(RuntimeException error) {
    return error instanceof ReflectionException
            && String.valueOf(error.getMessage()).contains("lambda$")
        ? new BadInputException(NO_LAMBDA, error)
        : error;
  }
}
