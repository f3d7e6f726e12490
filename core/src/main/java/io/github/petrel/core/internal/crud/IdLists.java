package io.github.petrel.core.internal.crud;

import io.github.petrel.core.internal.statement.Definition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.ibatis.reflection.MetaObject;
import org.jspecify.annotations.Nullable;

/** Cuts a caller's ids into lists that one statement can take. */
final class IdLists {
  /** Keeps a statement within the smallest {@code max_allowed_packet} in use. */
  private static final int AS_ONE_VALUE = 16_384;

  /** Plugins parse the SQL, which then has a marker for each id. */
  private static final int AS_MARKERS = 1_000;

  private IdLists() {}

  /** No list is empty. A user's own statement gets all ids at once, as they were given. */
  static List<List<Object>> chunks(
      EntityMapper mapper, Definition statement, @Nullable Object given) {
    if (!(given instanceof Collection<?> items) || items.isEmpty()) {
      return List.of();
    }
    if (!statement.isStock()) {
      return List.of(new ArrayList<>(items));
    }
    List<Object> ids = new ArrayList<>(items.size());
    for (Object item : items) {
      Object id = item == null ? null : idIn(mapper, item);
      if (id != null) {
        ids.add(id);
      }
    }
    int size = mapper.planners.renderer().hasTemplates(statement) ? AS_ONE_VALUE : AS_MARKERS;
    if (ids.size() > size) {
      // An id in two lists would find its row twice.
      Set<Object> seen = new HashSet<>(ids.size(), 1);
      ids.removeIf(id -> !seen.add(id));
    }
    List<List<Object>> chunks = new ArrayList<>();
    for (int from = 0; from < ids.size(); from += size) {
      chunks.add(ids.subList(from, Math.min(ids.size(), from + size)));
    }
    return chunks;
  }

  /** Stock also takes any object that has the key's property. */
  private static @Nullable Object idIn(EntityMapper mapper, Object item) {
    if (mapper.planners.renderer().binder().isValue(item)) {
      return item;
    }
    MetaObject object = mapper.planners.definitions().configuration().newMetaObject(item);
    String key = mapper.table.getKeyProperty();
    return object.hasGetter(key) ? object.getValue(key) : item;
  }
}
