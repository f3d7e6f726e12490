package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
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
final class TypedStatementCache {
  private static final int MOST_VARIANTS = 16;

  /** What the server says to SQL that was made for other columns. */
  private static final Set<String> OUTDATED =
      Set.of("42804", "42883", "42846", "42704", "42703", "42601", "42P10", "22P02", "0A000");

  private final BoundedCache<String, Entry> entries = new BoundedCache<>(2048);

  private final boolean exact;

  TypedStatementCache(boolean exact) {
    this.exact = exact;
  }

  /** A statement and its plans, the latest first. */
  static final class Entry {
    private final ParsedSql template;
    private final boolean exact;
    private volatile List<TypedStatement> cache = List.of();

    private Entry(String sql, boolean exact) {
      this.exact = exact;
      template = ParsedSql.of(sql, PostgresGrammar.INSTANCE);
    }

    ParsedSql template() {
      return template;
    }

    private @Nullable TypedStatement find(ValueType[] types) {
      for (TypedStatement typed : cache) {
        if (typed.covers(types)) {
          return typed;
        }
      }
      return null;
    }

    private Step<TypedStatement> learn(RenderedStatement rendered, ValueType[] types) {
      // Taking over a plan's types for the nulls leaves one plan, not one for each set of nulls.
      List<TypedStatement> known = cache;
      ValueType[] joined = known.isEmpty() ? null : ValueType.join(types, known.get(0).types());
      Step<TypedStatement> plain =
          Step.defer(() -> PostgresProbe.plan(rendered, template, types, exact));
      Step<TypedStatement> probe =
          joined == null || Arrays.equals(joined, types)
              ? plain
              : PostgresProbe.plan(rendered, template, joined, exact)
                  .then(typed -> typed.rejection() == null ? Step.done(typed) : plain);
      return probe.map(this::keep);
    }

    private TypedStatement keep(TypedStatement typed) {
      if (typed.rejection() == null) {
        Stream<TypedStatement> others = cache.stream().filter(old -> !typed.covers(old.types()));
        cache = Stream.concat(Stream.of(typed), others).limit(MOST_VARIANTS).toList();
      }
      return typed;
    }

    private void forget() {
      cache = List.of();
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
      Entry entry,
      RenderedStatement rendered,
      ValueType[] types,
      Function<TypedStatement, Step<T>> use) {
    TypedStatement typed = entry.find(types);
    if (typed == null || typed.expiry().isDue()) {
      return fresh(entry, rendered, types, use);
    }
    Step<T> step;
    try {
      step = use.apply(typed);
    } catch (MappingException perhapsForOldColumn) {
      return fresh(entry, rendered, types, use);
    }
    return step.recover(error -> renew(error, typed, entry, rendered, use));
  }

  /** The step that the function makes of a new plan. */
  <T> Step<T> fresh(
      Entry entry,
      RenderedStatement rendered,
      ValueType[] types,
      Function<TypedStatement, Step<T>> use) {
    return entry.learn(rendered, types).then(typed -> withCause(typed, use.apply(typed)));
  }

  /**
   * The probe got past the mismatches that a rejected plan still has, so its error is the cause.
   */
  private static <T> Step<T> withCause(TypedStatement typed, Step<T> step) {
    Throwable rejection = typed.rejection();
    if (rejection == null) {
      return step;
    }
    return step.recover(
        error -> {
          String state = RenderedStatements.sqlState(error);
          boolean masked =
              state.startsWith("42") && !state.equals(RenderedStatements.sqlState(rejection));
          return Step.fail(masked ? rejection : error);
        });
  }

  private static <T> Step<T> renew(
      Throwable error,
      TypedStatement old,
      Entry entry,
      RenderedStatement rendered,
      Function<TypedStatement, Step<T>> use) {
    boolean misread = error.getCause() instanceof ColumnsChanged;
    if (!misread && !OUTDATED.contains(RenderedStatements.sqlState(error))) {
      return Step.fail(error);
    }
    entry.forget();
    Step<T> again =
        Step.defer(() -> entry.learn(rendered, old.types()))
            .then(
                typed ->
                    typed.rejection() != null || typed.sql().equals(old.sql())
                        ? Step.fail(error)
                        : use.apply(typed));
    if (misread) {
      return rendered.write() ? Step.fail(error) : again;
    }
    return new Step.InTransaction().then(inside -> inside ? Step.fail(error) : again);
  }

  /** The result with its own column types. */
  static Result restore(
      Entry entry, TypedStatement typed, RenderedStatement rendered, Result result) {
    Result restored = typed.columns().restore(result);
    if (restored == null) {
      entry.forget();
      throw RenderedStatements.refuse(
          rendered,
          "the statement ran, but the type of a result column has changed; the next call reads it",
          new ColumnsChanged());
    }
    return restored;
  }

  private static final class ColumnsChanged extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
