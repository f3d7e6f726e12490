package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.CallText;
import io.github.petrel.core.internal.dialect.Called;
import io.github.petrel.core.internal.dialect.Chunks;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.Escapes;
import io.github.petrel.core.internal.dialect.Outline;
import io.github.petrel.core.internal.dialect.Prepared;
import io.github.petrel.core.internal.dialect.Script;
import io.github.petrel.core.internal.dialect.Template;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.KeyRead;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs drafts on PostgreSQL. */
public final class PostgresDialect implements Dialect {
  private static final Escapes ESCAPES = new PostgresEscapes();

  /** The client builds each message in one buffer. */
  static final long MOST_BYTES = 16 << 20;

  private final ValueRules rules;
  private final PostgresPlans plans;
  private final PostgresInserts inserts;
  private final PostgresCalls calls =
      new PostgresCalls(
          draft -> run(Drafts.with(draft, unescape(draft.sql()), draft.values()), null));

  public PostgresDialect(ValueRules rules) {
    this.rules = rules;
    this.plans = new PostgresPlans(rules.exact());
    this.inserts = new PostgresInserts(plans, rules);
  }

  @Override
  public Step<Result> run(Draft draft, @Nullable Sharing sharing) {
    PostgresPlans.Entry entry = entry(draft);
    if (draft.write() && !entry.template().script().isEmpty()) {
      return script(draft, first -> run(first, null));
    }
    ValueType[] types = PostgresLists.typesSpellingShort(draft.values());
    if (!PostgresLists.anyIrregular(types)) {
      return send(entry, List.of(draft), types, sharing);
    }
    Draft expanded = PostgresLists.expand(draft, entry.template(), types);
    // Merging reads by key counts on the places of their values.
    Sharing left = sharing instanceof KeyRead ? null : sharing;
    return send(entry(expanded), List.of(expanded), ValueType.of(expanded.values()), left);
  }

  private boolean isScript(Draft draft) {
    return draft.write() && !plans.entry(draft.sql()).template().script().isEmpty();
  }

  /** As with pgjdbc, the writes succeed or fail together, and the result is the first one's. */
  private Step<Result> script(Draft draft, Function<Draft, Step<Result>> first) {
    Template template = plans.entry(draft.sql()).template();
    Drafts.checkCount(draft, template);
    List<Draft> writes = Script.split(draft, template.script(), sql -> plans.entry(sql).template());
    Step<Result> rest = runAll(writes.subList(1, writes.size()), writes.size());
    return new Step.Atomic<>(first.apply(writes.get(0)).then(result -> rest.map(done -> result)));
  }

  @Override
  public Step<Prepared> prepare(Draft draft) {
    // The caller's failures do not come back here, so an outdated plan would not be noticed.
    Draft expanded =
        PostgresLists.expand(draft, entry(draft).template(), ValueType.of(draft.values()));
    PostgresPlans.Entry entry = entry(expanded);
    return plans.fresh(
        entry,
        expanded,
        ValueType.of(expanded.values()),
        plan ->
            Step.done(
                new Prepared(
                    command(plan, List.of(expanded), null),
                    result -> PostgresPlans.restore(entry, plan, expanded, result))));
  }

  private PostgresPlans.Entry entry(Draft draft) {
    Drafts.checkLimit(draft, draft.values().length);
    PostgresPlans.Entry entry = plans.entry(draft.sql());
    Drafts.checkCount(draft, entry.template());
    return entry;
  }

  private Step<Result> send(
      PostgresPlans.Entry entry, List<Draft> drafts, ValueType[] types, @Nullable Sharing sharing) {
    Draft first = drafts.get(0);
    return plans.use(
        entry,
        first,
        types,
        plan ->
            new Step.Execute(command(plan, drafts, sharing))
                .map(result -> PostgresPlans.restore(entry, plan, first, result)));
  }

  private Command command(PostgresPlan plan, List<Draft> drafts, @Nullable Sharing sharing) {
    List<@Nullable Object[]> rows = new ArrayList<>(drafts.size());
    for (Draft draft : drafts) {
      rows.add(plan.bind(draft, rules));
    }
    return Drafts.command(drafts.get(0), plan.sql(), rows, sharing);
  }

  @Override
  public Step<Result> runAll(List<Draft> drafts, int batchSize) {
    return Chunks.run(drafts, batchSize, window -> batch(window, UnaryOperator.identity()));
  }

  /** Runs the first drafts that one plan covers. */
  private Step<Result> batch(List<Draft> window, UnaryOperator<Draft> change) {
    Draft first = change.apply(window.get(0));
    PostgresPlans.Entry entry = entry(first);
    ValueType[] types = ValueType.of(first.values());
    if (PostgresLists.anyIrregular(types) || isScript(first)) {
      return run(first, null);
    }
    List<Draft> batch = new ArrayList<>(List.of(first));
    long bytes = Chunks.bytes(first.values());
    for (Draft next : window.subList(1, window.size())) {
      bytes += Chunks.bytes(next.values());
      boolean alike =
          next.sql().equals(window.get(0).sql()) && next.values().length == types.length;
      ValueType[] joined = alike ? ValueType.join(types, ValueType.of(next.values())) : null;
      if (joined == null || bytes > MOST_BYTES) {
        break;
      }
      types = joined;
      batch.add(next);
    }
    return send(entry, batch, types, null);
  }

  @Override
  public Step<Result> insert(Draft draft, List<String> keyColumns) {
    return isScript(draft)
        ? script(draft, first -> insert(first, keyColumns))
        : run(withKeys(draft, keyColumns), null);
  }

  private Draft withKeys(Draft draft, List<String> keyColumns) {
    Outline outline = plans.entry(draft.sql()).template().outline();
    if (outline.returning() || !outline.writes()) {
      return draft;
    }
    String sql = draft.sql().substring(0, outline.end()) + PostgresInserts.returning(keyColumns);
    return Drafts.with(draft, sql, draft.values());
  }

  @Override
  public Step<Result> insertAll(List<Draft> drafts, @Nullable String keyColumn, int batchSize) {
    List<String> keys = keyColumn == null ? List.of() : List.of(keyColumn);
    return Chunks.run(
        drafts,
        batchSize,
        window -> {
          Step<Result> merged = inserts.leading(window, keys);
          if (merged != null) {
            return merged;
          }
          return keyColumn == null
              ? batch(window, UnaryOperator.identity())
              : batch(window, draft -> withKeys(draft, keys)).map(PostgresDialect::keyForEach);
        });
  }

  /** An insert that did nothing, as on a conflict, returns no row. */
  private static Result keyForEach(Result batch) {
    List<Integer> counts = Chunks.counts(batch);
    List<@Nullable Object[]> keys = new ArrayList<>();
    int next = 0;
    for (int count : counts) {
      keys.add(count > 0 && next < batch.rows().size() ? batch.rows().get(next) : new Object[1]);
      next += count;
    }
    return new Result(batch.columns(), keys, batch.count(), counts, null);
  }

  @Override
  public String unescape(String sql) {
    return ESCAPES.replace(sql);
  }

  @Override
  public Step<Called> call(Draft draft, CallText text, SortedMap<Integer, Integer> outputs) {
    return calls.call(draft, text, outputs);
  }
}
