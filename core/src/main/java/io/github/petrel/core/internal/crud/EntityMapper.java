package io.github.petrel.core.internal.crud;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One mapper's table and injected statements. */
final class EntityMapper {
  final Planners planners;
  final TableInfo table;
  private final String prefix;
  private final Map<String, Definition> statements = new ConcurrentHashMap<>();

  EntityMapper(Planners planners, Class<?> mapper, TableInfo table) {
    this.planners = planners;
    this.table = table;
    this.prefix = mapper.getName() + ".";
  }

  Definition statement(String name) {
    Definition definition = statements.get(name);
    return definition != null ? definition : statements.computeIfAbsent(name, this::find);
  }

  private Definition find(String name) {
    Definition definition = planners.definitions().byId().get(prefix + name);
    if (definition == null) {
      requireKey();
      throw new BadInputException("the SQL injector gave this mapper no statement " + name);
    }
    return definition;
  }

  void requireKey() {
    if (!table.havePK()) {
      throw new BadInputException(
          table.getEntityType().getSimpleName() + " has no key; mark a field with @TableId");
    }
  }

  boolean isEntity(@Nullable Object value) {
    return table.getEntityType().isInstance(value);
  }

  Object entity(@Nullable Object value) {
    if (value == null || !isEntity(value)) {
      throw new BadInputException(
          "expected a "
              + table.getEntityType().getSimpleName()
              + ", but the entity is "
              + (value == null ? "null" : "a " + value.getClass().getName()));
    }
    return value;
  }

  /** A copy of the caller's collection, which may be null. */
  List<Object> entities(@Nullable Object collection) {
    List<Object> copy =
        collection == null ? List.of() : Arrays.asList(((Collection<?>) collection).toArray());
    copy.forEach(this::entity);
    return copy;
  }

  @Nullable Object idOf(Object entity) {
    requireKey();
    return table.getPropertyValue(entity, table.getKeyProperty());
  }

  /** The id or entity. A null id matches no row, but with exact values it is refused. */
  @Nullable Object identified(@Nullable Object idOrEntity) {
    return planners.rules().exact() ? withId(idOrEntity) : idOrEntity;
  }

  Object withId(@Nullable Object idOrEntity) {
    if (idOrEntity == null) {
      requireKey();
      throw new BadInputException("the id is null");
    }
    if (isEntity(idOrEntity) && idOf(idOrEntity) == null) {
      throw new BadInputException(
          "the id "
              + table.getEntityType().getSimpleName()
              + "."
              + table.getKeyProperty()
              + " is null");
    }
    return idOrEntity;
  }

  /** A blank entity for the fill handler of a logical delete; null if there is nothing to fill. */
  @Nullable Object toFill(boolean useFill) {
    return useFill
            && table.isWithLogicDelete()
            && table.isWithUpdateFill()
            && !table.getEntityType().isRecord()
        ? table.newInstance()
        : null;
  }
}
