package io.github.petrel.core.internal.crud;

import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.error.OptimisticLockException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.plan.Batches;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.StatementRenderer;
import io.github.petrel.core.internal.plan.Writes;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The inserts, updates and deletes of an entity's mapper. */
final class Changes {
  /** A batch up to this size is rendered when it is called, so later changes do not reach it. */
  private static final int AT_ONCE = 10_000;

  /** The entities of a larger batch that are rendered in one turn of the event loop. */
  private static final int SLICE = 2_000;

  private final EntityMapper mapper;
  private final Writes writes;

  Changes(EntityMapper mapper) {
    this.mapper = mapper;
    this.writes = mapper.planners.writes();
  }

  /** Runs the step for the entities as one transaction, if there are any. */
  Step<Integer> atomically(
      MapperCall call,
      @Nullable Object collection,
      int batchSize,
      BiFunction<MapperCall, List<Object>, Step<Integer>> step) {
    if (batchSize <= 0) {
      throw new BadInputException("batchSize must be positive, not " + batchSize);
    }
    List<Object> entities = mapper.entities(collection);
    if (entities.isEmpty()) {
      return Step.done(0);
    }
    StatementRenderer renderer = mapper.planners.renderer();
    if (entities.size() <= AT_ONCE || renderer.needsCallersThread(mapper.statement("insert"))) {
      return new Step.Atomic<>(step.apply(call, entities));
    }
    MapperCall pinned = renderer.pinned(call);
    int slice =
        batchSize < SLICE ? SLICE / batchSize * batchSize : Math.min(batchSize, AT_ONCE / 2);
    return new Step.Atomic<>(
        Batches.sum(
            (entities.size() - 1) / slice + 1,
            i ->
                step.apply(
                    pinned,
                    entities.subList(i * slice, Math.min(entities.size(), (i + 1) * slice)))));
  }

  Step<Object> insertAndGet(MapperCall call, @Nullable Object value) {
    Object entity = mapper.entity(value);
    return entity instanceof Record
        ? writes.insertRecord(call, mapper.statement("insert"), entity)
        : insert(call, "insert", entity).map(count -> entity);
  }

  Step<Integer> insert(MapperCall call, String statement, @Nullable Object entity) {
    return writes.run(call, mapper.statement(statement), mapper.entity(entity));
  }

  Step<Integer> insertAll(MapperCall call, List<Object> entities, int batchSize) {
    return mapper.planners.batches().insert(call, mapper.statement("insert"), entities, batchSize);
  }

  Step<Integer> updateById(MapperCall call, String statement, @Nullable Object entity) {
    return writes.run(call, mapper.statement(statement), byId(entity));
  }

  Step<Integer> updateAll(MapperCall call, List<Object> entities, int batchSize) {
    Definition update = mapper.statement("updateById");
    return mapper
        .planners
        .batches()
        .update(call, update, entities.stream().map(this::byId).toList(), batchSize);
  }

  /** The detail ends the message of the failure. */
  Step<Integer> updateOrFail(MapperCall call, @Nullable Object entity, String detail) {
    return writes.run(
        call, mapper.statement("updateById"), byId(entity), origin -> stale(origin, detail));
  }

  private OptimisticLockException stale(Origin origin, String detail) {
    String entity = mapper.table.getEntityType().getSimpleName();
    return new OptimisticLockException(
        origin, "the " + entity + " was changed or deleted since it was read" + detail, null);
  }

  Step<Integer> update(MapperCall call, @Nullable Object entity, @Nullable Object wrapper) {
    return writes.run(
        call,
        mapper.statement("update"),
        Arguments.of(Constants.ENTITY, entity, Constants.WRAPPER, wrapper));
  }

  Step<Integer> delete(MapperCall call, @Nullable Object wrapper) {
    return writes.run(call, mapper.statement("delete"), Arguments.of(Constants.WRAPPER, wrapper));
  }

  Step<Integer> deleteById(MapperCall call, @Nullable Object given, boolean useFill) {
    Definition delete = mapper.statement("deleteById");
    Object target = mapper.identified(given);
    Object blank = target == null || mapper.isEntity(target) ? null : mapper.toFill(useFill);
    if (target == null || blank == null) {
      return writes.run(call, delete, target);
    }
    Object id = mapper.planners.renderer().filler().asKey(target, mapper.table);
    mapper.table.setPropertyValue(blank, mapper.table.getKeyProperty(), id);
    return writes.run(call, delete, blank);
  }

  Step<Integer> deleteByIds(MapperCall call, @Nullable Object ids, boolean useFill) {
    Definition delete = mapper.statement("deleteByIds");
    Object blank = mapper.toFill(useFill);
    if (ids instanceof Collection<?> items) {
      // As in stock, entities in the list are filled too, although the blank one gives the values.
      mapper
          .planners
          .renderer()
          .filler()
          .fill(
              delete.statement(),
              items.stream()
                  .filter(item -> !(item instanceof Record) && mapper.isEntity(item))
                  .toList());
    }
    List<Step<Integer>> chunks = new ArrayList<>();
    for (List<Object> chunk : IdLists.chunks(mapper, delete, ids)) {
      Map<String, @Nullable Object> parameter = Arguments.of(Constants.COLL, chunk);
      parameter.put(Constants.MP_FILL_ET, blank);
      chunks.add(writes.run(call, delete, parameter));
    }
    return chunks.size() > 1 ? new Step.Atomic<>(Batches.sum(chunks)) : Batches.sum(chunks);
  }

  Object byId(@Nullable Object entity) {
    return Arguments.of(Constants.ENTITY, mapper.identified(mapper.entity(entity)));
  }
}
