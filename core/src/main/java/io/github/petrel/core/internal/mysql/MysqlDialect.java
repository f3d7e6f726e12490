package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.CallText;
import io.github.petrel.core.internal.dialect.Called;
import io.github.petrel.core.internal.dialect.Chunks;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.Escapes;
import io.github.petrel.core.internal.dialect.Prepared;
import io.github.petrel.core.internal.dialect.Template;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs drafts on MySQL and MariaDB. */
public final class MysqlDialect implements Dialect {
  private static final Escapes ESCAPES = new MysqlEscapes();

  private final MysqlColumns columns;
  private final MysqlWrittenInsert written;
  private final MysqlValues values;
  private final MysqlInserts inserts;
  private final MysqlCalls calls =
      new MysqlCalls(draft -> run(Drafts.with(draft, unescape(draft.sql()), draft.values()), null));
  private final boolean stacks;

  public MysqlDialect(ValueRules rules, Server server) {
    this.columns = new MysqlColumns(rules.exact());
    this.written = new MysqlWrittenInsert(columns);
    this.values = new MysqlValues(rules, server.fractions());
    this.inserts = new MysqlInserts(columns, values, server.mostBytes(), draft -> run(draft, null));
    this.stacks = server.stacks();
  }

  @Override
  public Step<Result> run(Draft draft, @Nullable Sharing sharing) {
    return bind(draft, sharing, Step.Execute::new);
  }

  @Override
  public Step<Prepared> prepare(Draft draft) {
    return bind(draft, null, command -> Step.done(new Prepared(command, UnaryOperator.identity())));
  }

  private <T> Step<T> bind(
      Draft draft, @Nullable Sharing sharing, Function<Command, Step<T>> send) {
    return columns.use(
        draft,
        (template, storages) -> {
          List<@Nullable Object[]> rows =
              Collections.singletonList(values.of(draft, template, storages));
          Step<T> sent = send.apply(Drafts.command(draft, draft.sql(), rows, sharing));
          return isScript(draft, template) ? new Step.Atomic<>(sent) : sent;
        });
  }

  private boolean isScript(Draft draft, Template template) {
    if (!template.script().isEmpty() && !stacks) {
      throw Drafts.refuse(
          draft,
          "MySQL takes one statement in a call; use a batch method, or allowMultiQueries=true in the URL",
          null);
    }
    return !template.script().isEmpty();
  }

  @Override
  public Step<Result> runAll(List<Draft> drafts, int batchSize) {
    return Chunks.run(drafts, batchSize, this::batch);
  }

  /** Runs the first drafts that have the same text. */
  private Step<Result> batch(List<Draft> window) {
    Draft first = window.get(0);
    return columns.use(
        first,
        (template, storages) -> {
          List<@Nullable Object[]> rows =
              window.stream()
                  .takeWhile(draft -> draft.sql().equals(first.sql()))
                  .map(draft -> values.of(draft, template, storages))
                  .toList();
          return Drafts.execute(first, first.sql(), rows);
        });
  }

  @Override
  public Step<Result> insert(Draft draft, List<String> keyColumns) {
    return run(draft, null).then(result -> written.keyed(draft, keyColumns, result));
  }

  @Override
  public Step<Result> insertAll(List<Draft> drafts, @Nullable String keyColumn, int batchSize) {
    return inserts.all(drafts, keyColumn, batchSize, this::batch);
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
