package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.Marker;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.dialect.SchemaExpiry;
import io.github.petrel.core.internal.dialect.SqlEdit;
import io.github.petrel.core.internal.value.BadInputException;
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
record TypedStatement(
    ParsedSql template,
    List<ParameterBinding> bindings,
    String sql,
    TextColumns columns,
    @Nullable Throwable rejection,
    SchemaExpiry expiry) {
  static TypedStatement of(
      ParsedSql template,
      List<ParameterBinding> bindings,
      TextColumns columns,
      @Nullable Throwable rejection) {
    return new TypedStatement(
        template,
        bindings,
        columns.wrap(sql(template, bindings)),
        columns,
        rejection,
        new SchemaExpiry());
  }

  static String sql(ParsedSql template, List<ParameterBinding> bindings) {
    List<SqlEdit> edits = new ArrayList<>(template.escapes());
    for (Marker marker : template.markers()) {
      edits.add(bindings.get(marker.index()).edit(marker));
    }
    return SqlEdit.apply(template.sql(), edits);
  }

  ValueType[] types() {
    return bindings.stream().map(ParameterBinding::type).toArray(ValueType[]::new);
  }

  boolean covers(ValueType[] types) {
    for (int i = 0; i < types.length; i++) {
      if (!bindings.get(i).type().covers(types[i])) {
        return false;
      }
    }
    return true;
  }

  @Nullable Object[] bind(RenderedStatement rendered, ValueRules rules) {
    @Nullable Object[] values = rendered.values();
    @Nullable Object[] sent = new Object[values.length];
    for (int i = 0; i < sent.length; i++) {
      try {
        sent[i] = bindings.get(i).bind(values[i], rules);
      } catch (BadInputException e) {
        throw RenderedStatements.unfit(rendered, template.markers().get(i), e);
      }
    }
    return sent;
  }
}
