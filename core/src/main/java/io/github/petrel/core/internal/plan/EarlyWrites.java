package io.github.petrel.core.internal.plan;

import static java.util.Objects.requireNonNullElse;

import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.render.EntityState;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * Writes that were rendered when their call was made, although they are sent later or never. The
 * user's handlers and plugins have then seen the caller's thread.
 */
public final class EarlyWrites {
  private final IdentityHashMap<Object, List<Take>> takes = new IdentityHashMap<>();

  /**
   * What rendering gave.
   *
   * @param changes what it did to the entities, which has been undone
   * @param rendered gives the statement or null, or throws what rendering threw. Null if only the
   *     fill handler has run
   */
  record Take(
      MappedStatement statement,
      EntityState changes,
      @Nullable Supplier<@Nullable RenderedStatement> rendered) {}

  synchronized void add(Object parameter, Take take) {
    takes.computeIfAbsent(anchor(parameter), first -> new ArrayList<>(2)).add(take);
  }

  synchronized boolean has(MappedStatement statement, Object parameter) {
    return takes.getOrDefault(anchor(parameter), List.of()).stream()
        .anyMatch(take -> take.statement == statement);
  }

  /** Once an entity has been written, its other early writes are out of date too. */
  synchronized @Nullable Take take(MappedStatement statement, @Nullable Object parameter) {
    if (parameter == null || takes.isEmpty() || !has(statement, parameter)) {
      return null;
    }
    return Objects.requireNonNull(takes.remove(anchor(parameter))).stream()
        .filter(take -> take.statement == statement)
        .findFirst()
        .orElseThrow();
  }

  private static Object anchor(Object parameter) {
    return requireNonNullElse(Arguments.get(parameter, Constants.ENTITY), parameter);
  }
}
