package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.Edit;
import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.Template;
import io.github.petrel.core.internal.value.ValueList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells out the {@code IN} lists that cannot be bound as one array. */
final class PostgresLists {
  private PostgresLists() {}

  static boolean anyIrregular(ValueType[] types) {
    for (ValueType type : types) {
      if (type.type() == ValueList.class) {
        return true;
      }
    }
    return false;
  }

  /** The draft without such lists. */
  static Draft expand(Draft draft, Template template, ValueType[] types) {

    List<Edit> edits = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (Marker marker : template.markers()) {
      Object value = draft.values()[marker.index()];
      if (value instanceof ValueList list && types[marker.index()].equals(ValueType.IRREGULAR)) {
        edits.add(edit(marker, list.values().size()));
        values.addAll(list.values());
      } else {
        values.add(value);
      }
    }
    return Drafts.with(draft, Edit.apply(template.sql(), edits), values.toArray());
  }

  private static Edit edit(Marker marker, int size) {
    Marker.Membership list = marker.list();
    return size == 0
        ? list.replace(list.negated() ? "<> ALL('{}')" : "= ANY('{}')")
        : marker.replace(String.join(",", Collections.nCopies(size, "?")));
  }
}
