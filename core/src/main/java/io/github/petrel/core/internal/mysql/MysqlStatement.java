package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.Edit;
import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.Storage;
import io.github.petrel.core.internal.dialect.Template;
import io.github.petrel.core.internal.value.UnfitValueException;
import io.github.petrel.core.internal.value.ValueList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A draft as MySQL gets it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MysqlStatement(String sql, @Nullable Object[] values) {
  private static final int LONGEST_PADDING = 1024;

  /** Binds the draft. The storages are those of its markers, where they store their values. */
  static MysqlStatement of(
      Draft draft, Template template, List<Storage> storages, MysqlValues values) {
    Drafts.checkCount(draft, template);
    if (!template.script().isEmpty()) {
      throw Drafts.refuse(
          draft, "MySQL takes one statement in a call; use a batch method or a transaction", null);
    }
    boolean padded = parameters(draft, true) <= Drafts.MOST_PARAMETERS;
    int parameters = parameters(draft, padded);
    Drafts.checkLimit(draft, parameters);
    @Nullable Object[] sent = new Object[parameters];
    List<Edit> edits = new ArrayList<>(0);
    int at = 0;
    for (Marker marker : template.markers()) {
      Object value = draft.values()[marker.index()];
      try {
        if (value instanceof ValueList list) {
          int size = size(list, padded);
          for (int i = 0; i < size; i++) {
            sent[at + i] =
                i < list.values().size() ? values.operand(list.values().get(i)) : sent[at + i - 1];
          }
          edits.add(list(marker, Arrays.asList(sent).subList(at, at + size)));
          at += size;
          continue;
        }
        sent[at] =
            marker.stored()
                ? values.stored(value, storages.get(marker.index()))
                : values.operand(value);
      } catch (UnfitValueException e) {
        throw Drafts.unfit(draft, marker, e);
      }
      if (sent[at] instanceof BigDecimal) {
        edits.add(marker.replace(MysqlValues.marker(sent[at])));
      }
      at++;
    }
    return new MysqlStatement(Edit.apply(template.sql(), edits), sent);
  }

  private static int parameters(Draft draft, boolean padded) {
    int count = 0;
    for (Object value : draft.values()) {
      count += value instanceof ValueList list ? size(list, padded) : 1;
    }
    return count;
  }

  /** The last value is repeated up to one of a few lengths, so that there are few statements. */
  private static int size(ValueList list, boolean padded) {
    int size = list.values().size();
    if (!padded || size < 2) {
      return size;
    }
    int step = Math.min(Integer.highestOneBit(size - 1) * 2, LONGEST_PADDING);
    return (size + step - 1) / step * step;
  }

  private static Edit list(Marker marker, List<@Nullable Object> sent) {
    marker.list();
    if (sent.isEmpty()) {
      return marker.replace("SELECT NULL FROM DUAL WHERE 1 = 0");
    }
    int scale = 0;
    for (Object value : sent) {
      scale = value instanceof BigDecimal decimal ? Math.max(scale, decimal.scale()) : scale;
    }
    String common = MysqlValues.decimalMarker(scale);
    StringBuilder markers = new StringBuilder(2 * sent.size());
    for (Object value : sent) {
      boolean alike = value instanceof BigDecimal decimal && MysqlValues.fitsCast(decimal, scale);
      markers
          .append(markers.isEmpty() ? "" : ",")
          .append(alike ? common : MysqlValues.marker(value));
    }
    return marker.replace(markers.toString());
  }
}
