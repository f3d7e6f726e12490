package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.Edit;
import io.github.petrel.core.internal.dialect.Expiry;
import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.Template;
import io.github.petrel.core.internal.value.UnfitValueException;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement for values of certain types.
 *
 * @param rejection why the server would not describe the statement, if it would not. The plan is
 *     then still sent, so that the failure reaches listeners and the transaction
 */
record PostgresPlan(
    Template template,
    List<Slot> slots,
    String sql,
    TextColumns columns,
    @Nullable Throwable rejection,
    Expiry expiry) {
  static PostgresPlan of(
      Template template, List<Slot> slots, TextColumns columns, @Nullable Throwable rejection) {
    return new PostgresPlan(
        template, slots, columns.wrap(sql(template, slots)), columns, rejection, new Expiry());
  }

  static String sql(Template template, List<Slot> slots) {
    List<Edit> edits = new ArrayList<>(template.escapes());
    for (Marker marker : template.markers()) {
      edits.add(slots.get(marker.index()).edit(marker));
    }
    return Edit.apply(template.sql(), edits);
  }

  ValueType[] types() {
    return slots.stream().map(Slot::type).toArray(ValueType[]::new);
  }

  boolean covers(ValueType[] types) {
    for (int i = 0; i < types.length; i++) {
      if (!slots.get(i).type().covers(types[i])) {
        return false;
      }
    }
    return true;
  }

  @Nullable Object[] bind(Draft draft, ValueRules rules) {
    @Nullable Object[] values = draft.values();
    @Nullable Object[] sent = new Object[values.length];
    for (int i = 0; i < sent.length; i++) {
      try {
        sent[i] = slots.get(i).bind(values[i], rules);
      } catch (UnfitValueException e) {
        throw Drafts.unfit(draft, template.markers().get(i), e);
      }
    }
    return sent;
  }
}
