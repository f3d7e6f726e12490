package io.github.petrel.internal.outcome;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Stock's rules for services, chains and models. Java cannot abstract over {@code Future} and
 * {@code Uni}, so their methods are declared for each, and only name a mapper method and one of
 * these.
 */
public final class Outcomes {
  private Outcomes() {}

  public static boolean changed(int rows) {
    return rows > 0;
  }

  /** Stock's batch update reports that it ran, not that rows matched. */
  public static Function<Integer, Boolean> ran(@Nullable Collection<?> entities) {
    boolean any = entities != null && !entities.isEmpty();
    return rows -> any;
  }

  public static <E> @Nullable E first(List<E> rows) {
    return rows.isEmpty() ? null : rows.get(0);
  }

  public static <V> Function<List<Object>, List<V>> converted(Function<? super Object, V> convert) {
    return values ->
        values.stream().filter(Objects::nonNull).map(convert).collect(Collectors.toList());
  }

  /** The failure for a map that would remove every row, or null. */
  public static @Nullable PetrelException refusal(
      Object service, @Nullable Map<String, ?> columns) {
    if (columns != null && !columns.isEmpty()) {
      return null;
    }
    return new MappingException(
        Origin.of(service.getClass().getSimpleName() + ".removeByMap"),
        "the map is null or empty, and would match every row",
        null);
  }
}
