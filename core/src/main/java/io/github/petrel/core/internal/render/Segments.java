package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.conditions.AbstractLambdaWrapper;
import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.ISqlSegment;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.segments.MergeSegments;
import com.baomidou.mybatisplus.core.enums.SqlKeyword;
import com.baomidou.mybatisplus.core.toolkit.support.SFunction;
import io.github.petrel.core.internal.statement.Internals;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Looks into a wrapper before it is rendered. Its segments are lambdas that hold their column and
 * values, so a list that is too long is seen before it has taken the heap.
 */
final class Segments {
  private static final Method COLUMN_TO_STRING =
      Internals.method(AbstractWrapper.class, "columnToString", Object.class);

  private static final ClassValue<Field[]> HELD =
      new ClassValue<>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
          return Arrays.stream(type.getDeclaredFields())
              .filter(
                  field ->
                      type.isSynthetic()
                          && !Modifier.isStatic(field.getModifiers())
                          && field.trySetAccessible())
              .toArray(Field[]::new);
        }
      };

  private long values;

  private Segments() {}

  /** Checks the wrapper's size, and lets it take a record's accessors for columns. */
  static void prepare(MergeSegments segments) {
    new Segments().visit(segments, 0);
  }

  private void visit(MergeSegments segments, int depth) {
    Sizes.checkDepth(depth);
    visit(segments.getNormal(), depth);
    visit(segments.getGroupBy(), depth);
    visit(segments.getHaving(), depth);
    visit(segments.getOrderBy(), depth);
  }

  private void visit(List<ISqlSegment> list, int depth) {
    for (int i = 0; i < list.size(); i++) {
      ISqlSegment segment = list.get(i);
      if (segment instanceof Wrapper<?> nested) {
        visit(nested.getExpression(), depth + 1);
      } else if (!(segment instanceof SqlKeyword)) {
        ISqlSegment usable = inspect(segment);
        if (usable != segment) {
          list.set(i, usable);
        }
      }
    }
  }

  @SuppressWarnings(
      "unchecked") // An item of an order holds its column's segment and its direction.
  private void visitOrderItem(List<?> parts) {
    visit((List<ISqlSegment>) parts, 0);
  }

  private ISqlSegment inspect(ISqlSegment segment) {
    Field[] held = HELD.get(segment.getClass());
    for (Field field : held) {
      Object value = Internals.get(field, segment);
      if (value instanceof ArrayList<?> parts
          && !parts.isEmpty()
          && parts.get(parts.size() - 1) instanceof SqlKeyword) {
        visitOrderItem(parts);
        continue;
      }
      values += Sizes.length(value);
      Sizes.checkValues(values);
      if (held.length == 2
          && value instanceof SFunction<?, ?> column
          && Accessors.asGetter(column) != column
          && Internals.get(held[0], segment) instanceof AbstractLambdaWrapper<?, ?> owner) {
        String name =
            String.valueOf(Internals.call(COLUMN_TO_STRING, owner, Accessors.asGetter(column)));
        return () -> name;
      }
    }
    return segment;
  }
}
