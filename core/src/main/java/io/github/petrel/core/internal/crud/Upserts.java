package io.github.petrel.core.internal.crud;

import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plan.Batches;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.StatementRenderer;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Clauses;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.statement.ExtraMethods;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.ibatis.executor.keygen.NoKeyGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Joins an insert and an update by id into one statement. Both have passed the plugins and tenancy,
 * so the update's condition keeps it from a row that the caller could not update.
 */
final class Upserts {
  /** The update's part of the statement, and how many of its values belong to SET. */
  private record OnConflict(String sql, int assigned) {}

  private final EntityMapper mapper;
  private final Changes changes;
  private final Grammar grammar;
  private final BoundedCache<String, OnConflict> clauses = new BoundedCache<>(256);
  private final BoundedCache<String, String> inserts = new BoundedCache<>(256);

  Upserts(EntityMapper mapper, Changes changes) {
    this.mapper = mapper;
    this.changes = changes;
    this.grammar = mapper.planners.grammar();
  }

  Step<Integer> one(MapperCall call, @Nullable Object value) {
    Object entity = mapper.entity(value);
    if (awaitsId(entity)) {
      return changes.insert(call, "insert", entity);
    }
    RenderedStatement rendered = render(mapper.planners.renderer().pinned(call), entity);
    return rendered == null
        ? Step.done(0)
        : checked(
                rendered,
                flushing(mapper.planners.dialect().run(rendered, null)),
                result -> result.count() > 0)
            .map(done -> 1);
  }

  Step<Integer> all(MapperCall given, List<Object> entities) {
    MapperCall call = mapper.planners.renderer().pinned(given);
    Map<Boolean, List<Object>> byNew =
        entities.stream().collect(Collectors.partitioningBy(this::awaitsId));
    List<RenderedStatement> statements =
        byNew.getOrDefault(false, List.of()).stream()
            .map(entity -> render(call, entity))
            .filter(Objects::nonNull)
            .toList();
    List<Step<Integer>> steps = new ArrayList<>();
    if (!statements.isEmpty()) {
      Step<Result> sent =
          flushing(mapper.planners.dialect().runAll(statements, Constants.DEFAULT_BATCH_SIZE));
      steps.add(
          checked(statements.get(0), sent, result -> !result.counts().contains(0))
              .map(done -> statements.size()));
    }
    steps.add(
        changes.insertAll(call, byNew.getOrDefault(true, List.of()), Constants.DEFAULT_BATCH_SIZE));
    return Batches.sum(steps);
  }

  /** A row that gets its id from the database is always new. */
  private boolean awaitsId(Object entity) {
    return mapper.idOf(entity) == null
        && !(mapper.statement("insert").statement().getKeyGenerator() instanceof NoKeyGenerator);
  }

  private Step<Result> flushing(Step<Result> write) {
    return mapper.planners.router().flushing(mapper.statement("insert").statement(), write);
  }

  private @Nullable RenderedStatement render(MapperCall call, Object given) {
    mapper.planners.writes().requireDirect(mapper.statement("insert"), "use insertOrUpdate");
    StatementRenderer renderer = mapper.planners.renderer();
    Object entity =
        given instanceof Record
            ? renderer.filler().filled(mapper.statement("insert").statement(), given)
            : given;
    RenderedStatement insert = renderer.render(call, mapper.statement("insert"), entity);
    if (insert == null) {
      return null;
    }
    Map<String, @Nullable Object> parameter = Arguments.of(Constants.ENTITY, mapper.withId(entity));
    parameter.put(ExtraMethods.NEXT_VERSION, Versions.now(mapper.table));
    RenderedStatement update =
        renderer.render(call, mapper.statement(ExtraMethods.UPSERT_UPDATE), parameter);
    if (update == null) {
      return null;
    }
    OnConflict clause = clauses.get(update.sql(), this::onConflict);
    List<@Nullable Object> added = new ArrayList<>(Arrays.asList(update.values()));
    if (grammar.testsUpsertFirst()) {
      Collections.rotate(added, -clause.assigned());
    }
    Object[] values = Stream.concat(Arrays.stream(insert.values()), added.stream()).toArray();
    return new RenderedStatement(
        call.caller(),
        inserts.get(insert.sql(), this::withKey) + clause.sql(),
        values,
        true,
        insert.timeoutMillis());
  }

  private String withKey(String sql) {
    Clauses insert = new Clauses(sql, grammar);
    if (insert.tokens().stream().noneMatch(token -> token.is(mapper.table.getKeyColumn()))) {
      throw new BadInputException(
          "the mapper's insert leaves the key out, so no row could conflict with it");
    }
    return insert.text(0, insert.end());
  }

  private OnConflict onConflict(String sql) {
    Clauses update = new Clauses(sql, grammar);
    List<String> name = update.name(1);
    String table = name.get(name.size() - 1);
    int where = update.find(0, "WHERE");
    List<String> assignments = new ArrayList<>();
    for (int comma = update.find(0, ","); comma < where; ) {
      int end = Math.min(where, update.find(comma + 1, ","));
      assignments.add(qualified(update, comma + 1, end, table));
      comma = end;
    }
    return new OnConflict(
        grammar.onConflict(
            table, mapper.table.getKeyColumn(), assignments, update.text(where + 1, update.end())),
        update.markersBefore(where));
  }

  /** In {@code n = n + 1} PostgreSQL cannot tell the stored row's column from the new row's. */
  private static String qualified(Clauses update, int from, int to, String table) {
    StringBuilder text = new StringBuilder(update.text(from, to));
    List<Token> tokens = update.tokens();
    for (int i = to - 1; i > from; i--) {
      if (tokens.get(i).is(tokens.get(from).text())
          && !update.is(i - 1, ".")
          && !update.is(i + 1, "(")) {
        text.insert(tokens.get(i).start() - tokens.get(from).start(), table + ".");
      }
    }
    return text.toString();
  }

  private static Step<Result> checked(
      RenderedStatement rendered, Step<Result> sent, Predicate<Result> allStored) {
    return sent.recover(
            error ->
                Step.fail(
                    error instanceof PetrelException refused
                            && Grammar.UPSERT_REFUSED.equals(refused.sqlState())
                        ? taken(rendered, error)
                        : error))
        .then(
            result ->
                allStored.test(result) ? Step.done(result) : Step.fail(taken(rendered, null)));
  }

  private static DuplicateKeyException taken(
      RenderedStatement rendered, @Nullable Throwable cause) {
    return new DuplicateKeyException(
        new Origin(rendered.caller().method(), rendered.sql(), null),
        "a key is taken by a row that this call may not update",
        cause);
  }
}
