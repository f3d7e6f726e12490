package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.ibatis.executor.keygen.NoKeyGenerator;
import org.apache.ibatis.executor.keygen.SelectKeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/** Plans one statement for many parameters. The caller makes the step atomic. */
public final class Batches {
  private final ValueRules rules;
  private final Dialect dialect;
  private final StatementRenderer renderer;
  private final Writes writes;
  private final SessionRouter router;

  Batches(
      ValueRules rules,
      Dialect dialect,
      StatementRenderer renderer,
      Writes writes,
      SessionRouter router) {
    this.router = router;
    this.rules = rules;
    this.dialect = dialect;
    this.renderer = renderer;
    this.writes = writes;
  }

  /** Runs the steps in order, each made when its turn comes, and adds up their counts. */
  public static Step<Integer> sum(int steps, IntFunction<Step<Integer>> step) {
    return sum(steps, step, 0, 0);
  }

  public static Step<Integer> sum(List<Step<Integer>> steps) {
    return sum(steps.size(), steps::get);
  }

  private static Step<Integer> sum(
      int steps, IntFunction<Step<Integer>> step, int next, int total) {
    return next == steps
        ? Step.done(total)
        : step.apply(next).then(count -> sum(steps, step, next + 1, total + Math.max(count, 0)));
  }

  public Step<Integer> insert(
      MapperCall call, Definition insert, List<Object> entities, int batchSize) {
    SessionRouter.Runner runner = router.runnerOf(insert.statement());
    return runner != null
        ? runner.batch(call, insert, entities, batchSize)
        : router.flushing(insert.statement(), insertDirectly(call, insert, entities, batchSize));
  }

  private Step<Integer> insertDirectly(
      MapperCall call, Definition insert, List<Object> entities, int batchSize) {
    MappedStatement statement = insert.statement();
    if (!insert.isStock() || statement.getKeyGenerator() instanceof SelectKeyGenerator) {
      return oneByOne(call, insert, entities);
    }
    List<RenderedStatement> statements = new ArrayList<>(entities.size());
    List<Object> ready = new ArrayList<>(entities.size());
    for (Object entity : entities) {
      RenderedStatement rendered = renderer.render(call, insert, entity);
      if (rendered != null) {
        statements.add(rendered);
        ready.add(entity);
      }
    }
    if (statements.isEmpty()) {
      return Step.done(0);
    }
    if (!GeneratedKeys.wanted(statement)) {
      return dialect.insertAll(statements, null, batchSize).map(Result::count);
    }
    GeneratedKeys keys = GeneratedKeys.of(call, statement, ready, rules);
    return dialect
        .insertAll(statements, GeneratedKeys.columns(statement).get(0), batchSize)
        .then(result -> Writes.onRollback(keys.assign(result), result.count()));
  }

  public Step<Integer> update(
      MapperCall call, Definition update, List<Object> parameters, int batchSize) {
    SessionRouter.Runner runner = router.runnerOf(update.statement());
    return runner != null
        ? runner.batch(call, update, parameters, batchSize)
        : router.flushing(update.statement(), updateDirectly(call, update, parameters, batchSize));
  }

  private Step<Integer> updateDirectly(
      MapperCall call, Definition update, List<Object> parameters, int batchSize) {
    if (!(update.statement().getKeyGenerator() instanceof NoKeyGenerator)) {
      return oneByOne(call, update, parameters);
    }
    List<List<Object>> runs = withoutRepeats(update, parameters);
    if (runs.size() > 1) {
      MapperCall pinned = renderer.pinned(call);
      return sum(runs.size(), run -> update(pinned, update, runs.get(run), batchSize));
    }
    List<Writes.Pending> all = new ArrayList<>(parameters.size());
    try {
      parameters.forEach(parameter -> all.add(writes.render(call, update, parameter)));
    } finally {
      undo(all);
    }
    List<Writes.Pending> sent = all.stream().filter(write -> write.rendered() != null).toList();
    if (sent.isEmpty()) {
      return Step.done(0);
    }
    return dialect
        .runAll(sent.stream().map(Writes.Pending::rendered).toList(), batchSize)
        .then(result -> raise(sent, result));
  }

  /** An entity that is listed again has the version that its earlier update leaves, won or lost. */
  private static List<List<Object>> withoutRepeats(Definition update, List<Object> parameters) {
    TableInfo table = update.table();
    if (table == null || !table.isWithVersion()) {
      return List.of(parameters);
    }
    List<List<Object>> runs = new ArrayList<>();
    Set<@Nullable Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    int from = 0;
    for (int i = 0; i < parameters.size(); i++) {
      Object entity = Arguments.get(parameters.get(i), Constants.ENTITY);
      if (!seen.add(entity)) {
        runs.add(parameters.subList(from, i));
        from = i;
        seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.add(entity);
      }
    }
    runs.add(parameters.subList(from, parameters.size()));
    return runs;
  }

  private static Step<Integer> raise(List<Writes.Pending> sent, Result result) {
    for (int i = 0; i < sent.size(); i++) {
      Versions.Change version = sent.get(i).version();
      if (version != null && result.counts().get(i) > 0) {
        version.apply();
      }
    }
    // Without the statements, as it is kept until the transaction ends.
    List<Versions.Change> versions =
        sent.stream().map(Writes.Pending::version).filter(Objects::nonNull).toList();
    return Writes.onRollback(
        () -> {
          for (int i = versions.size() - 1; i >= 0; i--) {
            versions.get(i).undo();
          }
        },
        result.count());
  }

  private static void undo(List<Writes.Pending> writes) {
    for (int i = writes.size() - 1; i >= 0; i--) {
      writes.get(i).undo();
    }
  }

  private Step<Integer> oneByOne(MapperCall call, Definition write, List<Object> parameters) {
    MapperCall pinned = renderer.pinned(call);
    return sum(parameters.stream().map(parameter -> writes.run(pinned, write, parameter)).toList());
  }
}
