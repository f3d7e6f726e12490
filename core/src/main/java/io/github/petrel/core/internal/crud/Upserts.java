package io.github.petrel.core.internal.crud;

import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.plan.Batches;
import io.github.petrel.core.internal.plan.Call;
import io.github.petrel.core.internal.plan.Drafter;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Clauses;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.statement.ExtraMethods;
import io.github.petrel.core.internal.statement.Refusal;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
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
    this.grammar = mapper.plans.grammar();
  }

  Step<Integer> one(Call call, @Nullable Object value) {
    Object entity = mapper.entity(value);
    if (awaitsId(entity)) {
      return changes.insert(call, "insert", entity);
    }
    Draft draft = draft(mapper.plans.drafter().pinned(call), entity);
    return draft == null
        ? Step.done(0)
        : checked(
                draft,
                flushing(mapper.plans.dialect().run(draft, null)),
                result -> result.count() > 0)
            .map(done -> 1);
  }

  Step<Integer> all(Call given, List<Object> entities) {
    Call call = mapper.plans.drafter().pinned(given);
    Map<Boolean, List<Object>> byNew =
        entities.stream().collect(Collectors.partitioningBy(this::awaitsId));
    List<Draft> drafts =
        byNew.getOrDefault(false, List.of()).stream()
            .map(entity -> draft(call, entity))
            .filter(Objects::nonNull)
            .toList();
    List<Step<Integer>> steps = new ArrayList<>();
    if (!drafts.isEmpty()) {
      Step<Result> sent =
          flushing(mapper.plans.dialect().runAll(drafts, Constants.DEFAULT_BATCH_SIZE));
      steps.add(
          checked(drafts.get(0), sent, result -> !result.counts().contains(0))
              .map(done -> drafts.size()));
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
    return mapper.plans.detour().flushing(mapper.statement("insert").statement(), write);
  }

  private @Nullable Draft draft(Call call, Object given) {
    mapper.plans.writes().requireDirect(mapper.statement("insert"), "use insertOrUpdate");
    Drafter drafter = mapper.plans.drafter();
    Object entity =
        given instanceof Record
            ? drafter.filler().filled(mapper.statement("insert").statement(), given)
            : given;
    Draft insert = drafter.draft(call, mapper.statement("insert"), entity);
    if (insert == null) {
      return null;
    }
    Map<String, @Nullable Object> parameter = Arguments.of(Constants.ENTITY, mapper.withId(entity));
    parameter.put(ExtraMethods.NEXT_VERSION, Versions.now(mapper.table));
    Draft update = drafter.draft(call, mapper.statement(ExtraMethods.UPSERT_UPDATE), parameter);
    if (update == null) {
      return null;
    }
    OnConflict clause = clauses.get(update.sql(), this::onConflict);
    List<@Nullable Object> added = new ArrayList<>(Arrays.asList(update.values()));
    if (grammar.testsUpsertFirst()) {
      Collections.rotate(added, -clause.assigned());
    }
    Object[] values = Stream.concat(Arrays.stream(insert.values()), added.stream()).toArray();
    return new Draft(
        call.caller(),
        inserts.get(insert.sql(), this::withKey) + clause.sql(),
        values,
        true,
        insert.timeoutMillis());
  }

  private String withKey(String sql) {
    Clauses insert = new Clauses(sql, grammar);
    if (insert.tokens().stream().noneMatch(token -> token.is(mapper.table.getKeyColumn()))) {
      throw new Refusal("the mapper's insert leaves the key out, so no row could conflict with it");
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

  private static Step<Result> checked(Draft draft, Step<Result> sent, Predicate<Result> allStored) {
    return sent.recover(
            error ->
                Step.fail(
                    error instanceof PetrelException refused
                            && Grammar.UPSERT_REFUSED.equals(refused.sqlState())
                        ? taken(draft, error)
                        : error))
        .then(result -> allStored.test(result) ? Step.done(result) : Step.fail(taken(draft, null)));
  }

  private static DuplicateKeyException taken(Draft draft, @Nullable Throwable cause) {
    return new DuplicateKeyException(
        new Origin(draft.caller().method(), draft.sql(), null),
        "a key is taken by a row that this call may not update",
        cause);
  }
}
