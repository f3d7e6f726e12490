package io.github.petrel.core.internal.rows;

import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.ResultView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.ibatis.mapping.ResultMap;
import org.jspecify.annotations.Nullable;

/** Notices a parent that comes back after others. A stream may be endless, so it forgets. */
final class ParentOrder {
  private static final int MOST_REMEMBERED = 10_000;

  private final int[] keyColumns;
  private final Set<List<@Nullable Object>> recent = new LinkedHashSet<>();
  private List<@Nullable Object> current = List.of();

  ParentOrder(ResultMap map, List<Column> columns) {
    // Under a discriminator, parents of two kinds may share an id.
    this.keyColumns =
        map.getIdResultMappings().stream()
            .filter(mapping -> map.getDiscriminator() == null && mapping.isSimple())
            .mapToInt(mapping -> ResultView.indexOf(columns, mapping.getColumn()))
            .filter(index -> index >= 0)
            .toArray();
  }

  /** Takes the next row; false if its parent was already left. */
  boolean holdsWith(@Nullable Object[] row) {
    List<@Nullable Object> key = new ArrayList<>(keyColumns.length);
    for (int index : keyColumns) {
      key.add(row[index] instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : row[index]);
    }
    if (key.equals(current) || key.stream().allMatch(Objects::isNull)) {
      return true;
    }
    current = key;
    if (recent.size() > MOST_REMEMBERED) {
      recent.remove(recent.iterator().next());
    }
    return recent.add(key);
  }
}
