package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.Chunks;
import io.github.petrel.core.internal.dialect.CursorCommand;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.Escapes;
import io.github.petrel.core.internal.dialect.MainClause;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.ProcedureCall;
import io.github.petrel.core.internal.dialect.ProcedureResult;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.dialect.SqlScript;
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

/** Runs statements on PostgreSQL. */
public final class PostgresDialect implements Dialect {
  private static final Escapes ESCAPES = new PostgresEscapes();

  /** The client builds each message in one buffer. */
  static final long MOST_BYTES = 16 << 20;

  private final ValueRules rules;
  private final TypedStatementCache cache;
  private final PostgresInserts inserts;
  private final PostgresCalls calls =
      new PostgresCalls(
          rendered ->
              run(
                  RenderedStatements.with(rendered, unescape(rendered.sql()), rendered.values()),
                  null));

  public PostgresDialect(ValueRules rules) {
    this.rules = rules;
    this.cache = new TypedStatementCache(rules.exact());
    this.inserts = new PostgresInserts(cache, rules);
  }

  @Override
  public Step<Result> run(RenderedStatement rendered, @Nullable Sharing sharing) {
    TypedStatementCache.Entry entry = entry(rendered);
    if (rendered.write() && !entry.template().script().isEmpty()) {
      return script(rendered, first -> run(first, null));
    }
    ValueType[] types = PostgresLists.typesSpellingShort(rendered.values());
    if (!PostgresLists.anyIrregular(types)) {
      return send(entry, List.of(rendered), types, sharing);
    }
    RenderedStatement expanded = PostgresLists.expand(rendered, entry.template(), types);
    // Merging reads by key counts on the places of their values.
    Sharing left = sharing instanceof KeyRead ? null : sharing;
    return send(entry(expanded), List.of(expanded), ValueType.of(expanded.values()), left);
  }

  private boolean isScript(RenderedStatement rendered) {
    return rendered.write() && !cache.entry(rendered.sql()).template().script().isEmpty();
  }

  /** As with pgjdbc, the writes succeed or fail together, and the result is the first one's. */
  private Step<Result> script(
      RenderedStatement rendered, Function<RenderedStatement, Step<Result>> first) {
    ParsedSql template = cache.entry(rendered.sql()).template();
    RenderedStatements.checkCount(rendered, template);
    List<RenderedStatement> writes =
        SqlScript.split(rendered, template.script(), sql -> cache.entry(sql).template());
    Step<Result> rest = runAll(writes.subList(1, writes.size()), writes.size());
    return new Step.Atomic<>(first.apply(writes.get(0)).then(result -> rest.map(done -> result)));
  }

  @Override
  public Step<CursorCommand> prepare(RenderedStatement rendered) {
    // The caller's failures do not come back here, so an outdated plan would not be noticed.
    RenderedStatement expanded =
        PostgresLists.expand(rendered, entry(rendered).template(), ValueType.of(rendered.values()));
    TypedStatementCache.Entry entry = entry(expanded);
    return cache.fresh(
        entry,
        expanded,
        ValueType.of(expanded.values()),
        typed ->
            Step.done(
                new CursorCommand(
                    command(typed, List.of(expanded), null),
                    result -> TypedStatementCache.restore(entry, typed, expanded, result))));
  }

  private TypedStatementCache.Entry entry(RenderedStatement rendered) {
    RenderedStatements.checkLimit(rendered, rendered.values().length);
    TypedStatementCache.Entry entry = cache.entry(rendered.sql());
    RenderedStatements.checkCount(rendered, entry.template());
    return entry;
  }

  private Step<Result> send(
      TypedStatementCache.Entry entry,
      List<RenderedStatement> statements,
      ValueType[] types,
      @Nullable Sharing sharing) {
    RenderedStatement first = statements.get(0);
    return cache.use(
        entry,
        first,
        types,
        typed ->
            new Step.Execute(command(typed, statements, sharing))
                .map(result -> TypedStatementCache.restore(entry, typed, first, result)));
  }

  private Command command(
      TypedStatement typed, List<RenderedStatement> statements, @Nullable Sharing sharing) {
    List<@Nullable Object[]> rows = new ArrayList<>(statements.size());
    for (RenderedStatement rendered : statements) {
      rows.add(typed.bind(rendered, rules));
    }
    return RenderedStatements.command(statements.get(0), typed.sql(), rows, sharing);
  }

  @Override
  public Step<Result> runAll(List<RenderedStatement> statements, int batchSize) {
    return Chunks.run(statements, batchSize, window -> batch(window, UnaryOperator.identity()));
  }

  /** Runs the first statements that one plan covers. */
  private Step<Result> batch(
      List<RenderedStatement> window, UnaryOperator<RenderedStatement> change) {
    RenderedStatement first = change.apply(window.get(0));
    TypedStatementCache.Entry entry = entry(first);
    ValueType[] types = ValueType.of(first.values());
    if (PostgresLists.anyIrregular(types) || isScript(first)) {
      return run(first, null);
    }
    List<RenderedStatement> batch = new ArrayList<>(List.of(first));
    long bytes = Chunks.bytes(first.values());
    for (RenderedStatement next : window.subList(1, window.size())) {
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
  public Step<Result> insert(RenderedStatement rendered, List<String> keyColumns) {
    return isScript(rendered)
        ? script(rendered, first -> insert(first, keyColumns))
        : run(withKeys(rendered, keyColumns), null);
  }

  private RenderedStatement withKeys(RenderedStatement rendered, List<String> keyColumns) {
    MainClause mainClause = cache.entry(rendered.sql()).template().mainClause();
    if (mainClause.returning() || !mainClause.writes()) {
      return rendered;
    }
    String sql =
        rendered.sql().substring(0, mainClause.end()) + PostgresInserts.returning(keyColumns);
    return RenderedStatements.with(rendered, sql, rendered.values());
  }

  @Override
  public Step<Result> insertAll(
      List<RenderedStatement> statements, @Nullable String keyColumn, int batchSize) {
    List<String> keys = keyColumn == null ? List.of() : List.of(keyColumn);
    return Chunks.run(
        statements,
        batchSize,
        window -> {
          Step<Result> merged = inserts.leading(window, keys);
          if (merged != null) {
            return merged;
          }
          return keyColumn == null
              ? batch(window, UnaryOperator.identity())
              : batch(window, rendered -> withKeys(rendered, keys))
                  .map(PostgresDialect::keyForEach);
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
  public Step<ProcedureResult> call(
      RenderedStatement rendered, ProcedureCall text, SortedMap<Integer, Integer> outputs) {
    return calls.call(rendered, text, outputs);
  }
}
