package io.github.petrel.core.internal.crud;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.StringUtils;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.OptimisticLockException;
import io.github.petrel.core.internal.plan.Batches;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.ibatis.mapping.BoundSql;
import org.jspecify.annotations.Nullable;

/** The methods whose write depends on a select, and so is rendered after the call has returned. */
final class ReadThenWrite {
  private static final Step<@Nullable Object> NO_ROW = Step.done(0).map(unused -> null);
  private static final int LONGEST_PAUSE_MILLIS = 100;
  private static final Set<Class<?>> EXACT_KEYS =
      Set.of(Long.class, long.class, Integer.class, int.class);

  private final EntityMapper mapper;
  private final Reads reads;
  private final Changes changes;

  ReadThenWrite(EntityMapper mapper, Reads reads, Changes changes) {
    this.mapper = mapper;
    this.reads = reads;
    this.changes = changes;
  }

  Step<Integer> insertOrUpdate(MapperCall given, @Nullable Object value) {
    Object entity = mapper.entity(value);
    if (!hasId(entity)) {
      return changes.insert(given, "insert", entity);
    }
    MapperCall call = mapper.planners.renderer().pinned(given);
    Step<@Nullable Object> read = reads.byId(call, mapper.idOf(entity));
    renderBothEarly(call, entity);
    return afterEarlyWrites(call, read)
        .then(
            found ->
                found == null
                    ? changes.insert(call, "insert", entity)
                    : changes.updateById(call, "updateById", entity));
  }

  Step<Integer> insertOrUpdateAll(MapperCall given, List<Object> entities, int batchSize) {
    List<Object> ids = entities.stream().filter(this::hasId).map(mapper::idOf).toList();
    if (ids.isEmpty()) {
      return changes.insertAll(given, entities, batchSize);
    }
    MapperCall call = mapper.planners.renderer().pinned(given);
    entities.forEach(entity -> renderBothEarly(call, entity));
    if (!EXACT_KEYS.contains(mapper.table.getKeyType())
        || !mapper.statement("selectById").isStock()
        || !mapper.statement("selectByIds").isStock()) {
      // Only the server knows which of such keys are equal.
      Definition select = mapper.statement("selectById");
      mapper
          .planners
          .renderer()
          .renderEarly(call, select, () -> select.statement().getBoundSql(null));
      return afterEarlyWrites(
          call, Batches.sum(entities.size(), i -> insertOrUpdate(call, entities.get(i))));
    }
    return afterEarlyWrites(call, reads.byIds(call, ids))
        .then(found -> inRuns(call, entities, found, batchSize));
  }

  /** Keeps the caller's order, and sends each run of inserts or of updates as a batch. */
  private Step<Integer> inRuns(
      MapperCall call, List<Object> entities, List<Object> found, int batchSize) {
    Set<@Nullable Object> stored =
        found.stream().map(mapper::idOf).collect(Collectors.toCollection(HashSet::new));
    boolean[] inserts = new boolean[entities.size()];
    List<Integer> starts = new ArrayList<>();
    for (int i = 0; i < inserts.length; i++) {
      inserts[i] = !hasId(entities.get(i)) || stored.add(mapper.idOf(entities.get(i)));
      if (i == 0 || inserts[i] != inserts[i - 1]) {
        starts.add(i);
      }
    }
    starts.add(inserts.length);
    return Batches.sum(
        starts.size() - 1,
        run -> {
          List<Object> part = entities.subList(starts.get(run), starts.get(run + 1));
          return inserts[starts.get(run)]
              ? changes.insertAll(call, part, batchSize)
              : changes.updateAll(call, part, batchSize);
        });
  }

  Step<@Nullable Object> updateWithRetry(
      MapperCall given, @Nullable Object id, int attempts, @Nullable Consumer<Object> change) {
    if (!mapper.table.isWithVersion()) {
      throw new BadInputException(
          mapper.table.getEntityType().getSimpleName()
              + " has no @Version field to detect a conflict by");
    }
    if (attempts <= 0 || change == null) {
      throw new BadInputException(
          change == null ? "the change is null" : "maxAttempts must be positive, not " + attempts);
    }
    MapperCall call = mapper.planners.renderer().pinned(given);
    return afterEarlyWrites(call, new Retry(call, id, attempts, change).attempt(1));
  }

  private final class Retry {
    private final MapperCall call;
    private final @Nullable Object id;
    private final int attempts;
    private final Consumer<Object> change;

    Retry(MapperCall call, @Nullable Object id, int attempts, Consumer<Object> change) {
      this.call = call;
      this.id = id;
      this.attempts = attempts;
      this.change = change;
    }

    Step<@Nullable Object> attempt(int number) {
      return reads.byId(call, id).then(entity -> entity == null ? NO_ROW : store(entity, number));
    }

    private Step<@Nullable Object> store(Object entity, int number) {
      change.accept(entity);
      String version = mapper.table.getVersionFieldInfo().getProperty();
      if (mapper.idOf(entity) == null || mapper.table.getPropertyValue(entity, version) == null) {
        throw new MappingException(
            call.origin(),
            "the entity's id or " + version + " is null, so a conflict would go unseen",
            null);
      }
      return changes
          .updateOrFail(call, entity, ", in each of " + attempts + " attempts")
          .<@Nullable Object>map(count -> entity)
          .recover(
              error ->
                  error instanceof OptimisticLockException && number < attempts
                      ? again(number)
                      : Step.fail(error));
    }

    private Step<@Nullable Object> again(int failed) {

      int longest = Math.min(LONGEST_PAUSE_MILLIS, 2 << Math.min(failed, 10));
      return new Step.Pause(1L + ThreadLocalRandom.current().nextInt(longest))
          .then(waited -> attempt(failed + 1));
    }
  }

  private void renderBothEarly(MapperCall call, Object entity) {
    mapper.planners.writes().renderEarly(call, mapper.statement("insert"), entity);
    if (hasId(entity)) {
      mapper
          .planners
          .writes()
          .renderEarly(call, mapper.statement("updateById"), changes.byId(entity));
    }
  }

  private boolean hasId(Object entity) {
    return StringUtils.checkValNotNull(mapper.idOf(entity));
  }

  /** Gives the step back, once the plugins' handlers have been asked about the later update. */
  private <T extends @Nullable Object> Step<T> afterEarlyWrites(MapperCall call, Step<T> first) {
    String update = "UPDATE %s SET x=1 WHERE %s=? %s";
    renderEarly(call, "updateById", update, "");
    if (mapper.table.isWithVersion()) {
      renderEarly(
          call,
          "updateById",
          update,
          "AND " + mapper.table.getVersionFieldInfo().getColumn() + "=?");
    }
    return first;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void renderEarly(MapperCall call, String name, String form, String condition) {
    TableInfo table = mapper.table;
    Definition statement = mapper.statement(name);
    mapper
        .planners
        .renderer()
        .renderEarly(
            call,
            statement,
            () -> {
              String rest = condition + table.getLogicDeleteSql(true, true);
              String sql = String.format(form, table.getTableName(), table.getKeyColumn(), rest);
              return new BoundSql(statement.statement().getConfiguration(), sql, List.of(), null);
            });
  }
}
