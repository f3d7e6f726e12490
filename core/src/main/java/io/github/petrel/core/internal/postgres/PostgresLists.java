package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.dialect.SqlEdit;
import io.github.petrel.core.internal.value.ValueList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells out the {@code IN} lists that cannot be bound as one array, or that are faster so. */
final class PostgresLists {
  /**
   * The server guesses that an array has this many elements. For a shorter one its general plan
   * looks dearer than a new one, and so it plans the statement again on every call.
   */
  private static final int GUESSED_LENGTH = 10;

  /** Each length of each list makes another statement. */
  private static final int MOST_SHORT_LISTS = 2;

  private PostgresLists() {}

  /** The values' types, with short lists as irregular ones. */
  static ValueType[] typesSpellingShort(@Nullable Object[] values) {
    ValueType[] types = ValueType.of(values);
    for (int i = 0, lists = 0; i < values.length && lists < MOST_SHORT_LISTS; i++) {
      if (values[i] instanceof ValueList list && list.values().size() < GUESSED_LENGTH) {
        types[i] = ValueType.IRREGULAR;
        lists++;
      }
    }
    return types;
  }

  static boolean anyIrregular(ValueType[] types) {
    for (ValueType type : types) {
      if (type.type() == ValueList.class) {
        return true;
      }
    }
    return false;
  }

  /** The statement without such lists. */
  static RenderedStatement expand(
      RenderedStatement rendered, ParsedSql template, ValueType[] types) {

    List<SqlEdit> edits = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (Marker marker : template.markers()) {
      Object value = rendered.values()[marker.index()];
      if (value instanceof ValueList list && types[marker.index()].equals(ValueType.IRREGULAR)) {
        edits.add(edit(marker, list.values().size()));
        values.addAll(list.values());
      } else {
        values.add(value);
      }
    }
    return RenderedStatements.with(
        rendered, SqlEdit.apply(template.sql(), edits), values.toArray());
  }

  private static SqlEdit edit(Marker marker, int size) {
    Marker.Membership list = marker.list();
    return size == 0
        ? list.replace(list.negated() ? "<> ALL('{}')" : "= ANY('{}')")
        : marker.replace(String.join(",", Collections.nCopies(size, "?")));
  }
}
