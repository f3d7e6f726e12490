package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.ibatis.binding.MapperMethod.ParamMap;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/** The fast path: renders a stock statement once for each shape of its arguments. */
public final class StatementTemplates {
  private static final int MOST_TEMPLATES = 4096;

  private record Key(MappedStatement statement, Object shape) {}

  private final Binder binder;
  private final FieldHandlers general;
  private final IdentityHashMap<TableInfo, Shapes> shapes = new IdentityHashMap<>();
  private final BoundedCache<Key, Optional<StatementTemplate>> templates =
      new BoundedCache<>(MOST_TEMPLATES);

  public StatementTemplates(Definitions definitions, Binder binder, FieldHandlers general) {
    this.binder = binder;
    this.general = general;
    for (TableInfo table : definitions.tables().values()) {
      if (Shapes.suffice(table, definitions.configuration())) {
        shapes.put(table, new Shapes(table, binder));
      }
    }
  }

  /** Whether the statement can have templates at all. */
  public boolean cover(Definition definition) {
    return definition.isStock() && shapes.containsKey(definition.table());
  }

  /** Null if only the general path can render this call. Its wrappers must be settled. */
  public @Nullable StatementTemplate find(Definition definition, @Nullable Object parameter) {
    TableInfo table = definition.table();
    Shapes known = definition.isStock() ? shapes.get(table) : null;
    Object shape = known == null ? null : known.of(parameter);
    if (table == null || shape == null) {
      return null;
    }
    Key key = new Key(definition.statement(), shape);
    Optional<StatementTemplate> template = templates.get(key);
    if (template == null) {
      Object sample = withOneId(parameter);
      template =
          Optional.ofNullable(
              StatementTemplate.of(general.render(definition, sample), sample, table, binder));
      templates.put(key, template);
    }
    return template.orElse(null);
  }

  private static @Nullable Object withOneId(@Nullable Object parameter) {
    if (parameter == null || Arguments.get(parameter, Constants.COLL) == null) {
      return parameter;
    }
    Map<String, @Nullable Object> sample = new ParamMap<>();
    sample.putAll(Arguments.named(parameter));
    sample.put(Constants.COLL, List.of(0L));
    return sample;
  }
}
