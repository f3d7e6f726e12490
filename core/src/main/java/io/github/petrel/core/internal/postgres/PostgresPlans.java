package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.Template;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans by SQL and value types. One that a change of the schema has outdated is made anew. */
final class PostgresPlans {
  private static final int MOST_VARIANTS = 16;

  /** What the server says to SQL that was made for other columns. */
  private static final Set<String> OUTDATED =
      Set.of("42804", "42883", "42846", "42704", "42703", "42601", "42P10", "22P02", "0A000");

  private final BoundedCache<String, Entry> entries = new BoundedCache<>(2048);

  private final boolean exact;

  PostgresPlans(boolean exact) {
    this.exact = exact;
  }

  /** A statement and its plans, the latest first. */
  static final class Entry {
    private final Template template;
    private final boolean exact;
    private volatile List<PostgresPlan> plans = List.of();

    private Entry(String sql, boolean exact) {
      this.exact = exact;
      template = Template.of(sql, PostgresGrammar.INSTANCE);
    }

    Template template() {
      return template;
    }

    private @Nullable PostgresPlan find(ValueType[] types) {
      for (PostgresPlan plan : plans) {
        if (plan.covers(types)) {
          return plan;
        }
      }
      return null;
    }

    private Step<PostgresPlan> learn(Draft draft, ValueType[] types) {
      // Taking over a plan's types for the nulls leaves one plan, not one for each set of nulls.
      List<PostgresPlan> known = plans;
      ValueType[] joined = known.isEmpty() ? null : ValueType.join(types, known.get(0).types());
      Step<PostgresPlan> plain =
          Step.defer(() -> PostgresProbe.plan(draft, template, types, exact));
      Step<PostgresPlan> probe =
          joined == null || Arrays.equals(joined, types)
              ? plain
              : PostgresProbe.plan(draft, template, joined, exact)
                  .then(plan -> plan.rejection() == null ? Step.done(plan) : plain);
      return probe.map(this::keep);
    }

    private PostgresPlan keep(PostgresPlan plan) {
      if (plan.rejection() == null) {
        Stream<PostgresPlan> others = plans.stream().filter(old -> !plan.covers(old.types()));
        plans = Stream.concat(Stream.of(plan), others).limit(MOST_VARIANTS).toList();
      }
      return plan;
    }

    private void forget() {
      plans = List.of();
    }
  }

  Entry entry(String sql) {
    return entries.get(sql, text -> new Entry(text, exact));
  }

  /**
   * The step that the function makes of the plan. If it fails as it would after a change of the
   * schema, the plan is dropped, and where that is safe the step is made again with a new one.
   */
  <T> Step<T> use(
      Entry entry, Draft draft, ValueType[] types, Function<PostgresPlan, Step<T>> use) {
    PostgresPlan plan = entry.find(types);
    if (plan == null || plan.expiry().isDue()) {
      return fresh(entry, draft, types, use);
    }
    Step<T> step;
    try {
      step = use.apply(plan);
    } catch (MappingException perhapsForOldColumn) {
      return fresh(entry, draft, types, use);
    }
    return step.recover(error -> renew(error, plan, entry, draft, use));
  }

  /** The step that the function makes of a new plan. */
  <T> Step<T> fresh(
      Entry entry, Draft draft, ValueType[] types, Function<PostgresPlan, Step<T>> use) {
    return entry.learn(draft, types).then(plan -> withCause(plan, use.apply(plan)));
  }

  /**
   * The probe got past the mismatches that a rejected plan still has, so its error is the cause.
   */
  private static <T> Step<T> withCause(PostgresPlan plan, Step<T> step) {
    Throwable rejection = plan.rejection();
    if (rejection == null) {
      return step;
    }
    return step.recover(
        error -> {
          String state = Drafts.sqlState(error);
          boolean masked = state.startsWith("42") && !state.equals(Drafts.sqlState(rejection));
          return Step.fail(masked ? rejection : error);
        });
  }

  private static <T> Step<T> renew(
      Throwable error,
      PostgresPlan old,
      Entry entry,
      Draft draft,
      Function<PostgresPlan, Step<T>> use) {
    boolean misread = error.getCause() instanceof ColumnsChanged;
    if (!misread && !OUTDATED.contains(Drafts.sqlState(error))) {
      return Step.fail(error);
    }
    entry.forget();
    Step<T> again =
        Step.defer(() -> entry.learn(draft, old.types()))
            .then(
                plan ->
                    plan.rejection() != null || plan.sql().equals(old.sql())
                        ? Step.fail(error)
                        : use.apply(plan));
    if (misread) {
      return draft.write() ? Step.fail(error) : again;
    }
    return new Step.InTransaction().then(inside -> inside ? Step.fail(error) : again);
  }

  /** The result with its own column types. */
  static Result restore(Entry entry, PostgresPlan plan, Draft draft, Result result) {
    Result restored = plan.columns().restore(result);
    if (restored == null) {
      entry.forget();
      throw Drafts.refuse(
          draft,
          "the statement ran, but the type of a result column has changed; the next call reads it",
          new ColumnsChanged());
    }
    return restored;
  }

  private static final class ColumnsChanged extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
